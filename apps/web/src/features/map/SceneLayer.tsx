import type { Id, Point } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { ExpressionSpecification } from "maplibre-gl";
import { useMemo } from "react";
import { CALL_COLOUR } from "../../ui/symbols.ts";
import { usePalette } from "./BaseMap.tsx";
import { circleAround } from "./circle.ts";
import { FONT, textPaint } from "./palette.ts";
import { SelectionRing } from "./SelectionRing.tsx";

export const SCENE_LAYER = "scenes";

/** An incident, an unprocessed call, or the place of a call that is being typed. */
export type Scene = {
  location: Point;
  /** Set where the place isn't sure, to draw the area to search. */
  roughRadiusM?: number | null;
  icon: string;
  colour: string;
  label: string;
  waiting: boolean;
  selected: boolean;
  incidentId?: Id;
  callId?: Id;
};

/** A call at the same location as an incident is drawn to its left, so that it doesn't hide the incident. */
const OFFSET: ExpressionSpecification = ["case", ["get", "aside"], ["literal", [-26, 0]], ["literal", [0, 0]]];

/** With more markers than this, overlapping labels are hidden so that the rest stay readable. */
const MAX_OVERLAPPING_LABELS = 30;

export function SceneLayer({ scenes }: { scenes: Scene[] }) {
  const palette = usePalette();
  const features = useMemo(() => {
    const taken = new Set(
      scenes.flatMap(({ incidentId, location }) => (incidentId ? String(location.coordinates) : [])),
    );
    return scenes.map(({ location, ...scene }) => {
      const aside = !scene.incidentId && taken.has(String(location.coordinates));
      return { type: "Feature" as const, geometry: location, properties: { ...scene, aside } };
    });
  }, [scenes]);
  const searched = useMemo(
    () =>
      scenes.flatMap(({ location, roughRadiusM }) =>
        roughRadiusM ? circleAround(location.coordinates, roughRadiusM) : [],
      ),
    [scenes],
  );
  return (
    <>
      <Source id="searched" type="geojson" data={{ type: "GeometryCollection", geometries: searched }}>
        <Layer id="searched-fill" type="fill" paint={{ "fill-color": CALL_COLOUR, "fill-opacity": 0.07 }} />
        <Layer
          id="searched"
          type="line"
          paint={{ "line-color": CALL_COLOUR, "line-width": 2, "line-dasharray": [2, 2] }}
        />
      </Source>
      <Source id="scenes" type="geojson" data={{ type: "FeatureCollection", features }}>
        <SelectionRing source="scenes" offset={OFFSET} />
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
            "icon-offset": OFFSET,
            "icon-allow-overlap": true,
            "icon-padding": 0,
            "text-field": ["get", "label"],
            "text-font": FONT.bold,
            "text-size": 11,
            "text-anchor": "bottom",
            "text-offset": [0, -1.6],
            "text-allow-overlap": scenes.length <= MAX_OVERLAPPING_LABELS,
            "text-optional": true,
          }}
          paint={textPaint(palette)}
        />
      </Source>
    </>
  );
}
