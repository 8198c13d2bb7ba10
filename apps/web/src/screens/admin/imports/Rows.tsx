import { type ImportResult, isOutline, type PreviewRow } from "@gripboard/contract";
import { Paper, Text } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { usePalette } from "../../../features/map/BaseMap.tsx";
import { BorderLayer, cornersOf } from "../../../features/map/BorderLayer.tsx";
import { Camera } from "../../../features/map/Camera.tsx";
import { FormMap } from "../../../features/map/FormMap.tsx";
import { FONT, textPaint } from "../../../features/map/palette.ts";
import { describeMessage } from "../../../language/describe-message.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { PLAN_COLOUR } from "../../../ui/symbols.ts";

const ROWS_LISTED = 8;

/**
 * Previews the rows on a map, where swapped coordinates are easy to spot. If no row has a location, it shows a table.
 */
export function Rows({ rows }: { rows: PreviewRow[] }) {
  const { t } = useTranslation();
  const palette = usePalette();
  const features = useMemo(
    () =>
      rows.flatMap(({ label, geometry }) =>
        geometry ? { type: "Feature" as const, geometry, properties: { label } } : [],
      ),
    [rows],
  );
  const shapes = features.map(({ geometry }) => geometry);
  if (shapes.length === 0) {
    return (
      <DataTable
        dense
        rows={rows.slice(0, ROWS_LISTED)}
        keyOf={({ row = 0 }) => row}
        empty={t("imports.noRows")}
        columns={[
          { label: t("imports.row"), cell: ({ row }) => row },
          { label: t("imports.firstRows"), cell: ({ label }) => label },
          { label: t("fields.state"), cell: ({ outcome }) => outcome && t(`imports.outcomes.${outcome}`) },
        ]}
      />
    );
  }
  const points = cornersOf(...shapes);
  return (
    <FormMap height="22rem">
      <BorderLayer id="imported-borders" outlines={shapes.filter(isOutline)} filled />
      <Source id="imported" type="geojson" data={{ type: "FeatureCollection", features }}>
        <Layer
          id="imported-points"
          type="circle"
          filter={["==", ["geometry-type"], "Point"]}
          paint={{
            "circle-color": PLAN_COLOUR,
            "circle-radius": 4,
            "circle-stroke-color": palette.halo,
            "circle-stroke-width": 1,
          }}
        />
        <Layer
          id="imported-labels"
          type="symbol"
          layout={{
            "text-field": ["get", "label"],
            "text-font": FONT.bold,
            "text-size": 11,
            "text-anchor": "top",
            "text-offset": [0, 0.5],
            "text-padding": 12,
          }}
          paint={textPaint(palette)}
        />
      </Source>
      <Camera focus={{ subject: String(points), parts: [], points }} marginPx={40} />
    </FormMap>
  );
}

export function Warnings({ warnings }: Pick<ImportResult, "warnings">) {
  const { t } = useTranslation();
  if (warnings.length === 0) return null;
  return (
    <Paper
      component="section"
      aria-label={t("imports.warnings")}
      tabIndex={0}
      withBorder
      p="xs"
      mah="9rem"
      style={{ overflowY: "auto" }}
    >
      <h3 className="caption">
        {t("imports.warnings")} {warnings.length}
      </h3>
      {warnings.map(({ row, ...warning }) => (
        <Text key={`${row} ${warning.message}`} size="sm" mt={2} className="typed">
          {row !== undefined && <b>{`${t("imports.row")} ${row}: `}</b>}
          {describeMessage(warning)}
        </Text>
      ))}
    </Paper>
  );
}
