import type { Team } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { TimeForm } from "../../ui/CommandForm.tsx";
import { DialogButton } from "../../ui/DialogButton.tsx";

export function DisbandButton({ team: { id, callSign } }: { team: Team }) {
  const { t } = useTranslation();
  return (
    <DialogButton label={t("teams.disband")} title={`${t("teams.disband")}: ${callSign}`} variant="subtle">
      {(close) => (
        <TimeForm
          route="disbandTeam"
          submitLabel={t("teams.disband")}
          request={(observedAt) => ({ params: { id }, body: { observedAt } })}
          onDone={close}
        >
          <Text size="sm">{t("teams.disbandHint")}</Text>
        </TimeForm>
      )}
    </DialogButton>
  );
}
