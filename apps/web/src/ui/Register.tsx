import { Button, Group, Stack } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { type Column, DataTable } from "./DataTable.tsx";
import { Dialog } from "./Dialog.tsx";
import { Loaded, type Query } from "./Loaded.tsx";
import { SearchField } from "./SearchField.tsx";

type Props<Row> = {
  query: Query<Row[]>;
  columns: Column<NoInfer<Row>>[];
  empty: string;
  addLabel: string;
  form(close: () => void): ReactNode;
};

/** A table that can be searched by its text columns, with a button that opens the form for one more row. */
export function Register<Row extends { id: number }>({ query, columns, empty, addLabel, form }: Props<Row>) {
  const { t } = useTranslation();
  const [search, setSearch] = useState("");
  const [adding, setAdding] = useState(false);
  const close = () => setAdding(false);
  const holdsSearch = (text: ReactNode) =>
    typeof text === "string" && text.toLowerCase().includes(search.trim().toLowerCase());

  return (
    <Stack gap="sm">
      <Group justify="space-between">
        <SearchField label={t("common.search")} value={search} onChange={setSearch} />
        <Button leftSection={<IconPlus size="1rem" />} onClick={() => setAdding(true)}>
          {addLabel}
        </Button>
      </Group>
      <Loaded query={query}>
        {(rows) => (
          <DataTable
            rows={rows.filter((row) => columns.some(({ cell }) => holdsSearch(cell(row))))}
            columns={columns}
            keyOf={({ id }) => id}
            empty={rows.length === 0 ? empty : t("common.noMatch")}
          />
        )}
      </Loaded>
      {adding && (
        <Dialog title={addLabel} onClose={close}>
          {form(close)}
        </Dialog>
      )}
    </Stack>
  );
}
