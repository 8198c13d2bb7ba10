import type { Approach } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { usePalette } from "./BaseMap.tsx";

const ROUND = { "line-cap": "round", "line-join": "round" } as const;

export function RouteLayer({ approaches }: { approaches: Approach[] }) {
  const palette = usePalette();
  const coordinates = approaches.map(({ geometry }) => geometry.coordinates);
  return (
    <Source id="routes" type="geojson" data={{ type: "MultiLineString", coordinates }}>
      <Layer
        id="route-edges"
        type="line"
        beforeId="house-numbers"
        layout={ROUND}
        paint={{ "line-color": palette.halo, "line-width": 7 }}
      />
      <Layer
        id="routes"
        type="line"
        beforeId="house-numbers"
        layout={ROUND}
        paint={{ "line-color": palette.route, "line-width": 4 }}
      />
    </Source>
  );
}
