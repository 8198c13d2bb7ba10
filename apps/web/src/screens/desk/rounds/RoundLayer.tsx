import { Layer, Source } from "@vis.gl/react-maplibre";
import { FONT } from "../../../features/map/palette.ts";
import { STATUS_COLOURS } from "../../../ui/symbols.ts";
import type { Stop } from "./useStops.ts";

/** Numbers the jobs on the selected team's round. */
export function RoundLayer({ stops }: { stops: Stop[] }) {
  const features = stops.map(({ incident }, index) => ({
    type: "Feature" as const,
    geometry: incident.location,
    properties: { number: String(index + 1) },
  }));
  return (
    <Source id="round" type="geojson" data={{ type: "FeatureCollection", features }}>
      <Layer
        id="round-stops"
        type="circle"
        paint={{
          "circle-radius": 11,
          "circle-color": STATUS_COLOURS.assigned,
          "circle-stroke-width": 2,
          "circle-stroke-color": "white",
        }}
      />
      <Layer
        id="round-numbers"
        type="symbol"
        layout={{
          "text-field": ["get", "number"],
          "text-font": FONT.bold,
          "text-size": 12,
          "text-allow-overlap": true,
        }}
        paint={{ "text-color": "white" }}
      />
    </Source>
  );
}
