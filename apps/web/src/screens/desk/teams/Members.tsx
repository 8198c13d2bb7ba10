import type { ResponseOf } from "@gripboard/contract";
import { Checkbox, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIsPast } from "../../../live/store.ts";
import { refresh } from "../../../server/api.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";

/** A team's members. The desk unticks someone who phones to say that they can't come. */
export function Members({ members }: Pick<ResponseOf<"getCrew">, "members">) {
  const { t } = useTranslation();
  const mayDispatch = useMay("dispatch");
  const isPast = useIsPast();
  const set = useCommand("setAvailability", { onDone: () => refresh("getCrew") });
  return (
    <Stack gap={6}>
      {members.map(({ id, name, leads, available }) => {
        const label = [leads ? t("team.leads", { name }) : name, !available && !isPast && t("duty.away")]
          .filter(Boolean)
          .join(", ");
        return mayDispatch ? (
          <Checkbox
            key={id}
            size="xs"
            label={label}
            title={t("duty.availability")}
            checked={available}
            onChange={() => set.send({ params: { id }, body: { available: !available } })}
          />
        ) : (
          <span key={id}>{label}</span>
        );
      })}
    </Stack>
  );
}
