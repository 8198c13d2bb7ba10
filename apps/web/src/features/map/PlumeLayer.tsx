import type { Outline, Plume } from "@gripboard/contract";
import { lighten } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { Feature } from "geojson";
import { levelColour } from "../../ui/symbols.ts";
import { usePalette } from "./BaseMap.tsx";
import { FIRST_LABEL_LAYER } from "./Lines.tsx";
import { OutlineLabels } from "./OutlineLabels.tsx";

type Props = {
  plumes: Pick<Plume, "label" | "contours">[];
  /** Dotted, labelled outlines of where the gas could go if the wind shifts, or how far it will have spread. */
  outlooks?: { geometry: Outline; name: string }[];
};

export function PlumeLayer({ plumes, outlooks = [] }: Props) {
  const palette = usePalette();
  const colourOf = (level: number) => lighten(levelColour(level), palette.lightenBy);
  const features: Feature[] = [
    ...outlooks.map(({ geometry, name }) => ({ geometry, properties: { name, colour: colourOf(1), level: 0 } })),
    ...plumes.flatMap(({ label, contours }) =>
      contours.map(({ geometry, level }, index) => ({
        geometry,
        properties: { name: index === 0 ? label : "", colour: colourOf(level), level },
      })),
    ),
  ].map((feature) => ({ type: "Feature", ...feature }));
  return (
    <Source id="plumes" type="geojson" data={{ type: "FeatureCollection", features }}>
      <Layer
        id="plume-fills"
        type="fill"
        beforeId={FIRST_LABEL_LAYER}
        paint={{
          "fill-color": ["match", ["get", "level"], [0, 1], "#f2c200", ["get", "colour"]],
          "fill-opacity": ["match", ["get", "level"], 0, 0.06, 0.35],
        }}
      />
      <Layer
        id="plume-edges"
        type="line"
        beforeId={FIRST_LABEL_LAYER}
        filter={[">", ["get", "level"], 0]}
        paint={{ "line-color": ["get", "colour"], "line-width": 1.6 }}
      />
      <Layer
        id="plume-outlooks"
        type="line"
        beforeId={FIRST_LABEL_LAYER}
        filter={["==", ["get", "level"], 0]}
        paint={{ "line-color": palette.markerText, "line-width": 1.8, "line-dasharray": [1, 2] }}
      />
      <OutlineLabels source="plumes" />
    </Source>
  );
}
