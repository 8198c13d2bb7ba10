import { Button } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useSession } from "../session/session.ts";
import { type ExportRow, saveRows } from "./export-rows.ts";

const LABELS = { csv: "CSV", geojson: "GeoJSON" };

export function ExportButtons({
  name,
  rows,
  formats,
}: {
  name: string;
  rows: ExportRow[];
  formats: (keyof typeof LABELS)[];
}) {
  const { exercise } = useSession();
  return formats.map((format) => (
    <Button
      key={format}
      size="compact-sm"
      variant="default"
      leftSection={<IconDownload size="0.9rem" />}
      disabled={rows.length === 0}
      onClick={() => saveRows(name, format, rows, exercise)}
    >
      {LABELS[format]}
    </Button>
  ));
}
