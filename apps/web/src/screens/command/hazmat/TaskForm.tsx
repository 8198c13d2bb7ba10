import { GAS_TUBE, type Id, isOpenTask, type Point, pointAt } from "@gripboard/contract";
import { destinationPoint, polarOf } from "@gripboard/hazmat";
import { Checkbox, Group, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { SubstanceField } from "../../../features/hazmat/SubstanceField.tsx";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useIncidentResources } from "../../../features/incidents/useIncidentResources.ts";
import { useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";

const MEASURING = "measuring";

type Values = {
  teamId: Id | null;
  metres: number | null;
  bearingDeg: number | null;
  asked: string[];
  unNumber: string | null;
  instruction: string;
};

/** The measuring teams first, then the incident's own, then all others. */
function useTeamOptions() {
  const { t } = useTranslation();
  const { team, measurement } = useWorld();
  const { teamIds } = useIncidentResources();
  const { label } = useLookups();
  const busy = new Set([...measurement.values()].filter(isOpenTask).map(({ teamId }) => teamId));
  const rankOf = ({ id, type }: { id: Id; type: string }) => (type === MEASURING ? 0 : 2) + Number(!teamIds.has(id));
  return [...team.values()]
    .filter(({ status }) => status !== "out-of-service")
    .sort((a, b) => rankOf(a) - rankOf(b) || a.callSign.localeCompare(b.callSign))
    .map(({ id, callSign, type, status }) => ({
      value: id,
      label: joinDetails(
        callSign,
        label("team-types", type),
        busy.has(id) ? t("hazmat.tasks.busy") : t(`status.${status}`),
      ),
    }));
}

/**
 * Creates a measurement task, with the previous task's quantities as defaults. Its location is `picked`, or typed as a
 * distance and a bearing.
 */
export function TaskForm({ picked, onClose }: { picked?: Point; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const { source, unNumber } = useHazmat();
  const { options, find } = useLookups();
  const last = incident.measurements.at(-1);
  const polar = picked && polarOf(source.coordinates, picked.coordinates);
  const initial: Values = {
    teamId: null,
    metres: polar ? Math.round(polar.metres) : null,
    bearingDeg: polar ? Math.round(polar.bearingDeg) : null,
    asked: (last?.asked ?? [GAS_TUBE]).filter((code) => find("quantities", code)?.active),
    unNumber,
    instruction: last?.instruction ?? "",
  };
  const form = useForm(`task #${incident.id} ${picked?.coordinates}`, initial, { onDone: onClose });
  const { values, text, choice } = form;
  const { metres, bearingDeg, teamId, asked, instruction } = values;
  const isAsPicked = picked && metres === initial.metres && bearingDeg === initial.bearingDeg;
  const location = isAsPicked
    ? picked
    : pointAt(destinationPoint(source.coordinates, { metres: metres ?? 0, bearingDeg: bearingDeg ?? 0 }));
  const hasTube = asked.includes(GAS_TUBE);
  return (
    <CommandForm
      route="setMeasurementTask"
      timeLabel={false}
      submitLabel={t("hazmat.tasks.send")}
      request={() => ({
        params,
        body: { teamId: teamId ?? 0, location, asked, instruction, unNumber: hasTube ? values.unNumber : unNumber },
      })}
      form={form}
    >
      <SelectField
        label={t("fields.team")}
        data={useTeamOptions()}
        {...choice("teamId")}
        searchable
        required
        data-autofocus
      />
      <Group grow gap="xs" align="start">
        <NumberField
          label={t("hazmat.tasks.distance")}
          {...choice("metres")}
          max={Math.max(100_000, initial.metres ?? 0)}
          whole
          required
        />
        <NumberField label={t("hazmat.tasks.bearing")} {...choice("bearingDeg")} max={360} required />
      </Group>
      <Checkbox.Group label={t("hazmat.tasks.asked")} {...choice("asked")}>
        <Group gap="xs" mt={4}>
          {options("quantities").map((option) => (
            <Checkbox key={option.value} {...option} />
          ))}
        </Group>
      </Checkbox.Group>
      {hasTube && <SubstanceField {...choice("unNumber")} />}
      <TextInput label={t("hazmat.tasks.instruction")} {...text("instruction")} maxLength={1000} />
    </CommandForm>
  );
}
