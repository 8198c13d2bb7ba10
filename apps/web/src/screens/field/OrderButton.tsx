import { IconDoorExit, IconListCheck, IconSpeakerphone } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import css from "./messages.module.css";
import { useSyncStatus } from "./sync.ts";
import type { Crew } from "./useCrew.ts";

const ORDERS = [
  { kind: "withdraw", Icon: IconDoorExit, colour: "#b3141b" },
  { kind: "roll-call", Icon: IconListCheck, colour: "var(--mantine-color-brand-7)" },
] as const;

/** A team's leader calls the other teams on the incident out, or to a roll call, in two taps and without scrolling. */
export function OrderButton({ crew }: { crew: Crew }) {
  const { t } = useTranslation();
  const [isOpen, setOpen] = useState(false);
  const isOffline = useSyncStatus(({ state }) => state === "offline");
  const { assignedJob, linkedTo, team, userId } = crew;
  const incident = assignedJob ? assignedJob.otherTeams.length > 0 && assignedJob.incident : linkedTo;
  if (!incident || team.leaderId !== userId) return null;
  return (
    <>
      <button type="button" className={css.order} onClick={() => setOpen(true)}>
        <IconSpeakerphone size="1.25rem" />
        {t("talk.order")}
      </button>
      {isOpen && (
        <BottomSheet title={t("talk.orderAll", { incidentId: incident.id })} onClose={() => setOpen(false)}>
          {isOffline && <b role="alert">{t("talk.useRadio")}</b>}
          {ORDERS.map(({ kind, Icon, colour }) => (
            <BigButton
              key={kind}
              large
              colour={colour}
              onClick={() => {
                crew.tell({ kind, incidentId: incident.id });
                setOpen(false);
                // The top of the page says whether the order has gone out, and who has heard it.
                document.querySelector("main")?.scrollTo(0, 0);
              }}
            >
              <Icon size="2rem" />
              {t(`talk.orders.${kind}.button`)}
            </BigButton>
          ))}
        </BottomSheet>
      )}
    </>
  );
}
