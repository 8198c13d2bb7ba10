import { type ImportField, type ImportPreview, importField } from "@gripboard/contract";
import { NativeSelect, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { DataTable } from "../../../ui/DataTable.tsx";

export type Corrections = Partial<Record<ImportField, string>>;

/** Lists the file's columns with the field that each is read as, and lets the user correct that. */
export function Columns({
  preview: { columns, fields },
  disabled,
  onCorrect,
}: {
  preview: ImportPreview;
  disabled: boolean;
  onCorrect(changes: Corrections): void;
}) {
  const { t } = useTranslation();
  const fieldOf = (name: string) => fields.find(({ column }) => column === name)?.field;
  const options = [
    { value: "", label: t("imports.notRead") },
    ...fields.map(({ field }) => ({ value: field, label: t(`imports.fields.${field}`) })),
  ];
  function correct(name: string, chosen: string): void {
    const before = fieldOf(name);
    const after = importField.safeParse(chosen).data;
    onCorrect({ ...(before && { [before]: "" }), ...(after && { [after]: name }) });
  }
  return (
    <DataTable
      dense
      rows={columns}
      keyOf={({ name }) => name}
      empty={t("common.noMatch")}
      columns={[
        {
          label: t("imports.column"),
          cell: ({ name, examples }) => (
            <>
              <Text size="sm" fw={600} c={fieldOf(name) ? undefined : "dimmed"} className="typed">
                {name}
              </Text>
              <Text size="xs" c="dimmed" lineClamp={1} className="typed">
                {examples.join(" · ")}
              </Text>
            </>
          ),
        },
        {
          label: t("imports.readAs"),
          cell: ({ name }) => (
            <NativeSelect
              size="xs"
              w="11rem"
              aria-label={`${t("imports.readAs")}: ${name}`}
              data={options}
              disabled={disabled}
              value={fieldOf(name) ?? ""}
              onChange={({ target }) => correct(name, target.value)}
            />
          ),
        },
      ]}
    />
  );
}
