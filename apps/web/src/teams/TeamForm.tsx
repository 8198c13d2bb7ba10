import type { Id, Team } from "@gripboard/contract";
import { Group, MultiSelect, NumberInput, Select, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { usePlaces, useUsers, useVehicles } from "../server/directory.ts";
import { useLookups } from "../server/lookups.ts";
import { useCommand } from "../server/useCommand.ts";
import { DepartmentField } from "../ui/DepartmentField.tsx";
import { Form } from "../ui/Form.tsx";
import { formatCoordinates } from "../ui/format.ts";
import { useFields } from "../ui/useFields.ts";

function valuesOf(team: Team | undefined) {
  const { callSign = "", type = "pump", memberIds = [], memberCount = null, leaderId = null } = team ?? {};
  const { departmentId = null, stationId = null, vehicleId = null } = team ?? {};
  return { callSign, type, departmentId, stationId, vehicleId, memberCount, memberIds, leaderId };
}

const optionsOf = <Item extends { id: Id }>(items: Item[] | undefined, labelOf: (item: Item) => string) =>
  (items ?? []).map((item) => ({ value: item.id, label: labelOf(item) }));

/** Forms a team, or edits one. */
export function TeamForm({ team, onClose }: { team?: Team; onClose(): void }) {
  const { t } = useTranslation();
  const { options, label } = useLookups();
  const before = valuesOf(team);
  const { values, text, choice, done } = useFields(`team ${team?.id ?? "new"}`, before, onClose);
  const create = useCommand("createTeam", { onDone: done, quiet: true });
  const edit = useCommand("editTeam", { onDone: done, quiet: true });

  function submit(): void {
    const body = { ...values, leaderId: values.memberIds.find((id) => id === values.leaderId) ?? null };
    const changed = Object.entries(body).filter(([key, value]) => String(value) !== String(Reflect.get(before, key)));
    if (team) edit.send({ params: { id: team.id }, body: Object.fromEntries(changed) });
    else create.send({ body });
  }

  const users = optionsOf(useUsers().data, ({ name }) => name);
  const picker = { searchable: true, nothingFoundMessage: t("common.noMatch") };
  return (
    <Form command={team ? edit : create} submitLabel={t("common.save")} onSubmit={submit} onCancel={done}>
      <Group grow>
        <TextInput label={t("fields.callSign")} {...text("callSign")} maxLength={30} required data-autofocus />
        <Select
          label={t("fields.teamType")}
          data={options("team-types")}
          {...choice("type")}
          allowDeselect={false}
          required
        />
      </Group>
      <DepartmentField {...choice("departmentId")} />
      <Select
        label={t("fields.station")}
        description={team ? undefined : t("teams.stationHint")}
        data={optionsOf(
          usePlaces("station").data,
          ({ name, location }) => name ?? formatCoordinates(location.coordinates),
        )}
        {...choice("stationId")}
        {...picker}
      />
      <Group grow>
        <Select
          label={t("fields.vehicle")}
          data={optionsOf(useVehicles().data, ({ code, type }) => `${code} · ${label("vehicle-types", type)}`)}
          {...choice("vehicleId")}
          {...picker}
        />
        <NumberInput
          label={t("fields.memberCount")}
          value={values.memberCount ?? ""}
          onChange={(count) => choice("memberCount").onChange(typeof count === "number" ? count : null)}
          min={0}
          max={1000}
          allowDecimal={false}
          hideControls
        />
      </Group>
      <MultiSelect
        label={t("fields.members")}
        description={t("teams.membersHint")}
        data={users}
        {...choice("memberIds")}
        {...picker}
      />
      <Select
        label={t("fields.leader")}
        data={users.filter(({ value }) => values.memberIds.includes(value))}
        {...choice("leaderId")}
        disabled={values.memberIds.length === 0}
      />
    </Form>
  );
}
