import type { Assignment, Id, IncidentSection } from "@gripboard/contract";
import { DEFAULT_RELIEF_MINUTES, isRunning } from "@gripboard/contract";
import { Autocomplete, Group, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useTeamsOnScene } from "../../../features/coordination/sections.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useWorld } from "../../../live/store.ts";
import { useRead } from "../../../server/useRead.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { formatMinutes, joinDetails } from "../../../ui/format.ts";
import { LoadingOrError } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";

export function SectionForm({ section, onClose }: { section?: IncidentSection; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const { name = "", commander = null, talkGroup = null, reliefMinutes = DEFAULT_RELIEF_MINUTES } = section ?? {};
  const live: Pick<IncidentSection, "name" | "commander" | "talkGroup"> & { reliefMinutes: number | null } = {
    name,
    commander,
    talkGroup,
    reliefMinutes,
  };
  const form = useForm(`section #${params.id} ${section?.id}`, live, { isEdit: Boolean(section), onDone: onClose });
  const { values, edits } = form;
  const officers = incident.links.filter((link) => link.kind === "person" && isRunning(link)).map((link) => link.name);
  return (
    <CommandForm
      route={section ? "editSection" : "openSection"}
      timeLabel={false}
      form={form}
      request={() => ({
        params: section ? { id: section.id } : params,
        body: { ...edits, reliefMinutes: edits.reliefMinutes ?? undefined },
      })}
    >
      <TextInput label={t("fields.name")} {...form.text("name")} maxLength={200} required data-autofocus />
      <Autocomplete
        label={t("fields.commander")}
        data={[...new Set(officers)]}
        data-field="commander"
        value={values.commander ?? ""}
        onChange={(text) => form.update({ commander: text || null })}
        maxLength={200}
      />
      <Group grow gap="xs" align="start">
        <TextInput label={t("fields.talkGroup")} {...form.optional("talkGroup")} maxLength={100} />
        <NumberField
          label={t("fields.reliefMinutes")}
          {...form.choice("reliefMinutes")}
          min={1}
          max={1440}
          whole
          required
        />
      </Group>
    </CommandForm>
  );
}

/** Offers the fastest free teams of the same type, and then those of that type that are on the incident already. */
export function ReliefForm({
  assignment: { id, actionId, teamId },
  onClose,
}: {
  assignment: Assignment;
  onClose(): void;
}) {
  const { t } = useTranslation();
  const type = useWorld().team.get(teamId)?.type;
  const query = useRead("listCandidates", { params: { id: actionId }, query: { type, limit: 10 } });
  const options = [
    ...(query.data?.items ?? []).map((each) => ({
      value: each.teamId,
      label: joinDetails(each.callSign, each.seconds !== null && formatMinutes(each.seconds * 1000, t)),
    })),
    ...useTeamsOnScene()
      .filter(({ team, assignment }) => assignment && team.type === type && team.id !== teamId)
      .map(({ team, section }) => ({
        value: team.id,
        label: joinDetails(team.callSign, t(`status.${team.status}`), section?.name),
      })),
  ];
  const form = useForm<{ teamId: Id | null }>(
    `relief ${id}`,
    { teamId: query.data?.items[0]?.teamId ?? null },
    { onDone: onClose },
  );
  if (!query.data) return <LoadingOrError query={query} />;
  return (
    <CommandForm
      route="relieveTeam"
      timeLabel={false}
      submitLabel={t("sections.relieve")}
      form={form}
      request={() => ({ params: { id }, body: { teamId: form.values.teamId ?? 0 } })}
    >
      <SelectField
        label={t("sections.relief")}
        data={options}
        {...form.choice("teamId")}
        nothingFoundMessage={t("common.noMatch")}
        allowDeselect={false}
        required
      />
      <Hint>{t(options.length > 0 ? "sections.reliefHint" : "sections.noRelief")}</Hint>
    </CommandForm>
  );
}
