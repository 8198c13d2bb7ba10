import { type Id, MAX_MESSAGE_LENGTH, type Team } from "@gripboard/contract";
import { Checkbox, MultiSelect, Textarea } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { useForm } from "../../ui/useForm.ts";

/** With `sectionId`, `teams` are those of that section, and not all on the incident. */
export type Addressees = { teamId?: Id; incidentId?: Id; sectionId?: Id; teams?: Team[] };

/** A message to one team, or to the teams on an incident. */
export function MessageForm({
  to: { incidentId, teamId, sectionId, teams },
  onClose,
}: {
  to: Addressees;
  onClose(): void;
}) {
  const { t } = useTranslation();
  const form = useForm<{ text: string; urgent: boolean; teamIds: Id[] }>(
    teamId ? `message to ${teamId}` : sectionId ? `message to section ${sectionId}` : `message #${incidentId}`,
    { text: "", urgent: false, teamIds: teamId ? [teamId] : [] },
    { onDone: onClose },
  );
  const { values, text, flag, update } = form;
  const teamIds = values.teamIds.length > 0 ? values.teamIds : undefined;
  return (
    <CommandForm
      form={form}
      route="sendMessage"
      timeLabel={false}
      submitLabel={t("field.send")}
      request={() => ({
        body: { ...values, incidentId, teamIds: teamIds ?? (sectionId ? teams?.map(({ id }) => id) : undefined) },
      })}
    >
      <Textarea
        label={t("talk.kinds.text")}
        {...text("text")}
        maxLength={MAX_MESSAGE_LENGTH}
        autosize
        minRows={3}
        required
        data-autofocus
      />
      {teams && (
        <MultiSelect
          label={t("talk.to")}
          placeholder={
            teamIds ? undefined : t(sectionId ? "sections.allTeams" : "talk.allTeams", { count: teams.length })
          }
          data={teams.map(({ id, callSign }) => ({ value: id, label: callSign }))}
          value={values.teamIds}
          onChange={(chosen) => update({ teamIds: chosen })}
          searchable
        />
      )}
      <Checkbox label={t("talk.urgent")} description={t("talk.urgentHint")} {...flag("urgent")} />
    </CommandForm>
  );
}
