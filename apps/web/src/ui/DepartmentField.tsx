import type { Id } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useInRegion } from "../live/store.ts";
import { describeError } from "../server/describe-error.ts";
import { useDepartments } from "../server/directory.ts";
import { SelectField } from "./SelectField.tsx";

export function DepartmentField(props: { value: Id | null; onChange(id: Id | null): void }) {
  const { t } = useTranslation();
  const { data = [], error } = useDepartments();
  const inRegion = useInRegion();
  return (
    <SelectField
      {...props}
      label={t("fields.department")}
      data={data
        .filter((each) => inRegion(each) || each.id === props.value)
        .map(({ id, name }) => ({ value: id, label: name }))}
      error={error && describeError(error)}
      nothingFoundMessage={t("common.noMatch")}
      searchable
    />
  );
}

/** The column that names a row's department. */
export function useDepartmentColumn() {
  const { data } = useDepartments();
  return {
    label: useTranslation().t("fields.department"),
    cell: (row: { departmentId: Id | null }) => data?.find(({ id }) => id === row.departmentId)?.name,
  };
}
