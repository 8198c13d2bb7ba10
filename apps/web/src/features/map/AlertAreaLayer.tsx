import type { Outline } from "@gripboard/contract";
import { lighten } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { useTranslation } from "react-i18next";
import { CALL_COLOUR } from "../../ui/symbols.ts";
import { usePalette } from "./BaseMap.tsx";
import { FIRST_LABEL_LAYER } from "./Lines.tsx";
import { OutlineLabels } from "./OutlineLabels.tsx";

/**
 * Outlines the areas where a public alert is in force. The line is wide and pale, because it often follows the edge of
 * another area.
 */
export function AlertAreaLayer({ areas }: { areas: Outline[] }) {
  const { t } = useTranslation();
  const palette = usePalette();
  const colour = lighten(CALL_COLOUR, palette.lightenBy);
  return (
    <Source id="warned" type="geojson" data={{ type: "GeometryCollection", geometries: areas }}>
      <Layer
        id="warned-edges"
        type="line"
        beforeId={FIRST_LABEL_LAYER}
        paint={{ "line-color": colour, "line-width": 7, "line-opacity": 0.3 }}
      />
      <OutlineLabels source="warned" text={t("alerts.warned")} colour={colour} beneath />
    </Source>
  );
}
