import type { Id } from "@gripboard/contract";
import { IconDoorExit, IconListCheck } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import { useSyncStatus } from "./sync.ts";
import type { Crew } from "./useCrew.ts";

const ORDERS = [
  { kind: "roll-call", Icon: IconListCheck, colour: "var(--mantine-color-brand-7)" },
  { kind: "withdraw", Icon: IconDoorExit, colour: "#b3141b" },
] as const;

/** A team's leader can call every other team on the incident out, or to a roll call, in two taps. */
export function OrderButtons({ crew, incidentId }: { crew: Crew; incidentId: Id }) {
  const { t } = useTranslation();
  const [order, setOrder] = useState<(typeof ORDERS)[number]>();
  const isOffline = useSyncStatus(({ state }) => state === "offline");
  const close = () => setOrder(undefined);
  return (
    <>
      {ORDERS.map((each) => (
        <BigButton key={each.kind} onClick={() => setOrder(each)}>
          <each.Icon />
          {t(`talk.orders.${each.kind}.button`)}
        </BigButton>
      ))}
      {order && (
        <BottomSheet title={t(`talk.orders.${order.kind}.askLeader`)} onClose={close}>
          {isOffline && <b role="alert">{t("talk.useRadio")}</b>}
          <BigButton
            large
            colour={order.colour}
            onClick={() => {
              crew.tell({ kind: order.kind, incidentId });
              close();
            }}
          >
            {t(`talk.orders.${order.kind}.button`)}
          </BigButton>
        </BottomSheet>
      )}
    </>
  );
}
