import type { Id, Incident, Team } from "@gripboard/contract";
import { Group, MultiSelect, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useInRegion, useWorld } from "../../live/store.ts";
import { usePlaces, useUsers, useVehicles } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { combineSets } from "../../ui/combine-edits.ts";
import { DepartmentField } from "../../ui/DepartmentField.tsx";
import { Form } from "../../ui/Form.tsx";
import { formatCoordinates } from "../../ui/format.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { Collapsible } from "../../ui/Section.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { useForm } from "../../ui/useForm.ts";
import { DutyFields } from "./DutyFields.tsx";

function valuesOf(team: Team | undefined) {
  const { callSign = "", type = "pump", memberIds = [], memberCount = null, leaderId = null } = team ?? {};
  const { departmentId = null, stationId = null, vehicleId = null } = team ?? {};
  const {
    leastCrew = null,
    onRequest = false,
    neededQualifications = [],
    turnOutSeconds = null,
    turnOutHours = [],
    dutyHours = [],
  } = team ?? {};
  const duty = { leastCrew, onRequest, neededQualifications, turnOutSeconds, turnOutHours, dutyHours };
  return { callSign, type, departmentId, stationId, vehicleId, memberCount, memberIds, leaderId, ...duty };
}

const optionsOf = <Item extends { id: Id }>(items: Item[] | undefined, labelOf: (item: Item) => string) =>
  (items ?? []).map((item) => ({ value: item.id, label: labelOf(item) }));

/** Creates or edits a team. A team that is created for an incident starts at the scene. */
export function TeamForm({ team, incident, onClose }: { team?: Team; incident?: Incident; onClose(): void }) {
  const { t } = useTranslation();
  const { options, label } = useLookups();
  const before = { ...valuesOf(team), ...(incident && { type: "civil-defence-crew" }) };
  const form = useForm(`team ${team?.id ?? `for ${incident?.id}`}`, before, {
    isEdit: Boolean(team),
    combine: { memberIds: combineSets },
    onDone: onClose,
  });
  const { values, text, choice, update } = form;
  const create = useCommand("createTeam", { onDone: form.done, inlineError: true });
  const edit = useCommand("editTeam", { onDone: form.done, inlineError: true, isEdit: true });

  function submit(): void {
    if (team) edit.send({ params: { id: team.id }, body: form.edits });
    else create.send({ body: { ...values, incidentId: incident?.id, location: incident?.location } });
  }

  const users = optionsOf(useUsers().data, ({ name }) => name);
  const inRegion = useInRegion();
  const stations = usePlaces("station").data?.filter((station) => inRegion(station) || station.id === values.stationId);
  const inUse = new Set([...useWorld().team.values()].map(({ vehicleId }) => vehicleId));
  const picker = { searchable: true, nothingFoundMessage: t("common.noMatch") };
  return (
    <Form
      command={team ? edit : create}
      submitLabel={t("common.save")}
      onSubmit={submit}
      onCancel={form.done}
      form={form}
    >
      <Group grow>
        <TextInput label={t("fields.callSign")} {...text("callSign")} maxLength={30} required data-autofocus />
        <SelectField
          label={t("fields.teamType")}
          data={options("team-types", values.type)}
          {...choice("type")}
          allowDeselect={false}
          required
        />
      </Group>
      <DepartmentField {...choice("departmentId")} />
      {!incident && (
        <SelectField
          label={t("fields.station")}
          description={team ? undefined : t("teams.stationHint")}
          data={optionsOf(stations, ({ name, location }) => name ?? formatCoordinates(location.coordinates))}
          {...choice("stationId")}
          {...picker}
        />
      )}
      <Group grow>
        <SelectField
          label={t("fields.vehicle")}
          data={optionsOf(
            useVehicles().data?.filter(({ id }) => id === team?.vehicleId || !inUse.has(id)),
            ({ code, type }) => `${code} · ${label("vehicle-types", type)}`,
          )}
          {...choice("vehicleId")}
          {...picker}
        />
        <NumberField
          label={t("fields.memberCount")}
          placeholder={t("teams.sizeHint")}
          {...choice("memberCount")}
          whole
        />
      </Group>
      <MultiSelect
        label={t("fields.members")}
        description={t("teams.membersHint")}
        data={users}
        value={values.memberIds}
        onChange={(memberIds) =>
          update({ memberIds, leaderId: memberIds.find((id) => id === values.leaderId) ?? null })
        }
        {...picker}
      />
      <SelectField
        label={t("fields.leader")}
        data={users}
        value={values.leaderId}
        onChange={(leaderId) =>
          update({ leaderId, memberIds: [...new Set([...values.memberIds, leaderId ?? []].flat())] })
        }
        {...picker}
      />
      {!incident && (
        <Collapsible title={t("duty.title")}>
          <DutyFields values={values} update={update} />
        </Collapsible>
      )}
    </Form>
  );
}
