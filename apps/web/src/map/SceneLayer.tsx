import type { Id, Point } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { useMemo } from "react";
import { usePalette } from "./BaseMap.tsx";
import { FONT } from "./palette.ts";

export const SCENE_LAYER = "scenes";

/** An incident, an unprocessed call, or the place of a call that is being typed. */
export type Scene = {
  location: Point;
  icon: string;
  colour: string;
  label: string;
  waiting: boolean;
  selected: boolean;
  incidentId?: Id;
  callId?: Id;
};

export function SceneLayer({ scenes }: { scenes: Scene[] }) {
  const palette = usePalette();
  const features = useMemo(
    () => scenes.map(({ location, ...properties }) => ({ type: "Feature" as const, geometry: location, properties })),
    [scenes],
  );
  return (
    <Source id="scenes" type="geojson" data={{ type: "FeatureCollection", features }}>
      <Layer
        id="scene-selection"
        type="symbol"
        filter={["get", "selected"]}
        layout={{ "icon-image": "selection", "icon-allow-overlap": true, "icon-ignore-placement": true }}
      />
      <Layer
        id={SCENE_LAYER}
        type="symbol"
        layout={{
          "symbol-sort-key": ["case", ["get", "selected"], 2, ["get", "waiting"], 1, 0],
          "icon-image": [
            "concat",
            "incident/",
            ["get", "icon"],
            "/",
            ["get", "colour"],
            ["case", ["get", "waiting"], "", `/${palette.halo}`],
          ],
          "icon-allow-overlap": true,
          "icon-ignore-placement": true,
          "text-field": ["get", "label"],
          "text-font": FONT.bold,
          "text-size": 11,
          "text-anchor": "bottom",
          "text-offset": [0, -1.6],
          "text-allow-overlap": true,
        }}
        paint={{ "text-color": palette.markerText, "text-halo-color": palette.halo, "text-halo-width": 1.8 }}
      />
    </Source>
  );
}
