import { Paper, Table, VisuallyHidden } from "@mantine/core";
import type { ReactNode } from "react";
import { Empty } from "./Loaded.tsx";

export type Column<Row> = { label: string; cell(row: Row): ReactNode; unlabelled?: boolean; right?: boolean };

type Props<Row> = {
  rows: Row[];
  columns: Column<NoInfer<Row>>[];
  keyOf(row: Row): string | number;
  empty: string;
  dense?: boolean;
};

export function DataTable<Row>({ rows, columns, keyOf, empty, dense }: Props<Row>) {
  return (
    <Paper withBorder style={{ overflowX: "auto" }}>
      {rows.length === 0 ? (
        <Empty>{empty}</Empty>
      ) : (
        <Table highlightOnHover horizontalSpacing={dense ? 8 : "md"} {...(dense && { verticalSpacing: 4, fz: "sm" })}>
          <Table.Thead>
            <Table.Tr>
              {columns.map(({ label, unlabelled, right }) => (
                <Table.Th key={label} className="caption" ta={right ? "right" : undefined}>
                  {unlabelled ? <VisuallyHidden>{label}</VisuallyHidden> : label}
                </Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows.map((row) => (
              <Table.Tr key={keyOf(row)}>
                {columns.map(({ label, cell, right, unlabelled }) => (
                  <Table.Td key={label} ta={right || unlabelled ? "right" : undefined}>
                    {cell(row)}
                  </Table.Td>
                ))}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
    </Paper>
  );
}
