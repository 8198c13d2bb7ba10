import type { Id } from "@gripboard/contract";
import { Button, Group, Stack, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ComponentProps, type ReactNode, useState } from "react";
import { useTranslation } from "react-i18next";
import { type Column, DataTable } from "./DataTable.tsx";
import { Dialog } from "./Dialog.tsx";
import { Loaded, type Query } from "./Loaded.tsx";
import { RemoveButton } from "./RemoveButton.tsx";
import { SearchField } from "./SearchField.tsx";

type RemoveRoute =
  | "removeUser"
  | "removeDepartment"
  | "removeVehicle"
  | "removeRegion"
  | "removeMapLayer"
  | "removeOnCall"
  | "removeWebhook"
  | "removeFeed";

type Props<Row> = {
  query: Query<Row[]>;
  columns: Column<NoInfer<Row>>[];
  empty: string;
  /** The label of the add button. Without it, no rows can be added. */
  addLabel?: string;
  form?(close: () => void, row?: Row): ReactNode;
  /** Gives each row an edit button, which opens the same form, and a delete button. */
  editable?: { nameOf(row: Row): string; remove: RemoveRoute };
  size?: ComponentProps<typeof Dialog>["size"];
  tools?: ReactNode;
};

const MAX_ROWS = 300;

/** A table that can be searched by its text columns, with a button that opens the form for one more row. */
export function RecordTable<Row extends { id: Id }>({
  query,
  columns,
  empty,
  addLabel,
  form,
  editable,
  size,
  tools,
}: Props<Row>) {
  const { t } = useTranslation();
  const [search, setSearch] = useState("");
  const [opened, open] = useState<Id | "new">();
  const close = () => open(undefined);
  const matchesSearch = (text: ReactNode) =>
    typeof text === "string" && text.toLowerCase().includes(search.trim().toLowerCase());
  const found = query.data?.filter((row) => columns.some(({ cell }) => matchesSearch(cell(row)))) ?? [];
  const edited = query.data?.find(({ id }) => id === opened);

  const buttons = editable && {
    label: t("common.edit"),
    unlabelled: true,
    cell: (row: Row) => (
      <Group gap={0} justify="end" wrap="nowrap">
        <Button
          size="compact-sm"
          variant="subtle"
          aria-label={`${t("common.edit")}: ${editable.nameOf(row)}`}
          onClick={() => open(row.id)}
        >
          {t("common.edit")}
        </Button>
        <RemoveButton name={editable.nameOf(row)} route={editable.remove} request={{ params: { id: row.id } }} />
      </Group>
    ),
  };
  return (
    <Stack gap="sm">
      <Group gap="xs">
        <SearchField mr="auto" label={t("common.search")} value={search} onChange={setSearch} />
        {tools}
        {addLabel && (
          <Button leftSection={<IconPlus size="1rem" />} onClick={() => open("new")}>
            {addLabel}
          </Button>
        )}
      </Group>
      <Loaded query={query}>
        {(rows) => (
          <DataTable
            rows={found.slice(0, MAX_ROWS)}
            columns={buttons ? [...columns, buttons] : columns}
            dense={columns.length > 5}
            keyOf={({ id }) => id}
            empty={rows.length === 0 ? empty : t("common.noMatch")}
          />
        )}
      </Loaded>
      {found.length > MAX_ROWS && (
        <Text size="sm" c="dimmed" ta="center">
          {t("common.firstOf", { shown: MAX_ROWS, total: found.length })}
        </Text>
      )}
      {(opened === "new" || edited) && (
        <Dialog title={(edited ? editable?.nameOf(edited) : addLabel) ?? ""} size={size} onClose={close}>
          {form?.(close, edited)}
        </Dialog>
      )}
    </Stack>
  );
}
