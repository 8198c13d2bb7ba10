import type { Outline } from "@gripboard/contract";
import { lighten } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { useTranslation } from "react-i18next";
import { CALL_COLOUR } from "../ui/symbols.ts";
import { usePalette } from "./BaseMap.tsx";
import { FIRST_LABEL_LAYER } from "./Lines.tsx";
import { FONT, textPaint } from "./palette.ts";

/** Where an alert is in force. It is a wide, pale band, since it often follows the edge of another area. */
export function WarnedLayer({ areas }: { areas: Outline[] }) {
  const { t } = useTranslation();
  const palette = usePalette();
  const colour = lighten(CALL_COLOUR, palette.lift);
  return (
    <Source id="warned" type="geojson" data={{ type: "GeometryCollection", geometries: areas }}>
      <Layer
        id="warned-edges"
        type="line"
        beforeId={FIRST_LABEL_LAYER}
        paint={{ "line-color": colour, "line-width": 7, "line-opacity": 0.3 }}
      />
      <Layer
        id="warned-names"
        type="symbol"
        layout={{
          "symbol-placement": "line",
          "symbol-spacing": 330,
          "text-field": t("alerts.warned"),
          "text-font": FONT.bold,
          "text-size": 11,
          "text-offset": [0, 0.9],
        }}
        paint={{ ...textPaint(palette), "text-color": colour }}
      />
    </Source>
  );
}
