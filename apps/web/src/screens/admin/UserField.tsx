import type { Id } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useUsers } from "../../server/directory.ts";
import { SelectField } from "../../ui/SelectField.tsx";

type Props = {
  label: string;
  value: Id | null;
  onChange(id: Id | null): void;
  required?: boolean;
  /** Those who hold this function are listed first. */
  functionCode?: string | null;
};

export function UserField({ functionCode, ...props }: Props) {
  const { t } = useTranslation();
  const holds = ({ functions }: { functions: string[] }) => Number(functions.includes(functionCode ?? ""));
  const users = (useUsers().data ?? [])
    .filter(({ id, disabled }) => !disabled || id === props.value)
    .sort((a, b) => holds(b) - holds(a) || a.name.localeCompare(b.name));
  return (
    <SelectField
      data={users.map((user) => ({ value: user.id, label: holds(user) ? `${user.name} ✓` : user.name }))}
      nothingFoundMessage={t("common.noMatch")}
      limit={100}
      searchable
      {...props}
    />
  );
}
