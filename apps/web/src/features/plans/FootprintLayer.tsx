import type { Plan } from "@gripboard/contract";
import { lighten } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { Feature } from "geojson";
import { NEUTRAL_COLOUR, PLAN_COLOUR } from "../../ui/symbols.ts";
import { usePalette } from "../map/BaseMap.tsx";
import { FIRST_LABEL_LAYER } from "../map/Lines.tsx";
import { FONT, textPaint } from "../map/palette.ts";
import { StockLayer } from "./StockLayer.tsx";

export const PLAN_POINTS = "plan-points";

/** An overview of plans that shows only their footprints and stored substances. */
export function FootprintLayer({ plans }: { plans: Plan[] }) {
  const palette = usePalette();
  const features = plans.flatMap(({ id: planId, name, current, location, footprint }) =>
    [location, ...(footprint ? [footprint] : [])].map(
      (geometry): Feature => ({
        type: "Feature",
        geometry,
        properties: { planId, name, colour: lighten(current ? PLAN_COLOUR : NEUTRAL_COLOUR, palette.lightenBy) },
      }),
    ),
  );
  return (
    <>
      <Source id="plans" type="geojson" data={{ type: "FeatureCollection", features }}>
        <Layer
          id="footprint-fills"
          type="fill"
          beforeId={FIRST_LABEL_LAYER}
          paint={{ "fill-color": ["get", "colour"], "fill-opacity": 0.1 }}
        />
        <Layer
          id="footprint-edges"
          type="line"
          beforeId={FIRST_LABEL_LAYER}
          paint={{ "line-color": ["get", "colour"], "line-width": 1.6 }}
        />
        <Layer
          id={PLAN_POINTS}
          type="circle"
          filter={["==", ["geometry-type"], "Point"]}
          paint={{
            "circle-color": ["get", "colour"],
            "circle-radius": 6,
            "circle-stroke-color": palette.halo,
            "circle-stroke-width": 2,
          }}
        />
        <Layer
          id="plan-names"
          type="symbol"
          filter={["==", ["geometry-type"], "Point"]}
          layout={{
            "text-field": ["get", "name"],
            "text-font": FONT.bold,
            "text-size": 11,
            "text-variable-anchor": ["top", "bottom", "left", "right"],
            "text-radial-offset": 1.9,
          }}
          paint={{ ...textPaint(palette), "text-color": ["get", "colour"] }}
        />
      </Source>
      <StockLayer plans={plans} />
    </>
  );
}
