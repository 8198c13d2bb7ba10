import type { Process } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useDepartments } from "../../server/directory.ts";

export function useDepartmentNames(): (process: Process) => string {
  const { t } = useTranslation();
  const { data = [] } = useDepartments();
  return ({ departmentIds }) =>
    departmentIds.length === 0
      ? t("processes.nobody")
      : data.flatMap(({ id, name }) => (departmentIds.includes(id) ? name : [])).join(", ") || "…";
}
