import type { Id } from "@gripboard/contract";
import { MultiSelect, Stack, Switch } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentResources } from "../../../features/incidents/useIncidentResources.ts";
import { useInRegion } from "../../../live/store.ts";
import { describeError } from "../../../server/describe-error.ts";
import { useDepartments, useUsers } from "../../../server/directory.ts";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useView } from "../state/useView.ts";

/**
 * Switches between showing this incident's resources and all resources. Every copy of the switch shares one setting.
 */
export function ScopeSwitch() {
  const { t } = useTranslation();
  const { view, updateView } = useView();
  return (
    <Switch
      size="xs"
      label={t("command.everything")}
      checked={view.all}
      onChange={({ target }) => updateView({ all: target.checked })}
    />
  );
}

/** The options are limited to the incident's own resources, but always include what is already chosen. */
function useOptions(items: { id: Id; name: string }[] = [], own: ReadonlySet<Id>, chosen: (Id | null)[]) {
  const showsAll = useView().view.all || own.size === 0;
  return items
    .filter(({ id }) => showsAll || own.has(id) || chosen.includes(id))
    .map(({ id, name }) => ({ value: id, label: name }));
}

export function PersonPicker(props: {
  label: string;
  value: Id | null;
  onChange(id: Id | null): void;
  required?: boolean;
  placeholder?: string;
}) {
  const { t } = useTranslation();
  const { data, error } = useUsers();
  const options = useOptions(data, useIncidentResources().userIds, [props.value]);
  return (
    <Stack gap={6}>
      <SelectField
        {...props}
        data={options}
        error={error && describeError(error)}
        nothingFoundMessage={t("command.notHere")}
        searchable
      />
      <ScopeSwitch />
    </Stack>
  );
}

export function DepartmentsPicker(props: { value: Id[]; onChange(ids: Id[]): void; description?: string }) {
  const { t } = useTranslation();
  const { data, error } = useDepartments();
  const inRegion = useInRegion();
  const { departmentIds } = useIncidentResources();
  const near = data?.filter((each) => inRegion(each) || departmentIds.has(each.id) || props.value.includes(each.id));
  const options = useOptions(near, departmentIds, props.value);
  return (
    <Stack gap={6}>
      <MultiSelect
        {...props}
        label={t("processes.responsible")}
        data={options}
        error={error && describeError(error)}
        nothingFoundMessage={t("command.notHere")}
        searchable
      />
      <ScopeSwitch />
    </Stack>
  );
}
