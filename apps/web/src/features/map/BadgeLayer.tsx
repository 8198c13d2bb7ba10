import type { Point } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { usePalette } from "./BaseMap.tsx";
import { FONT, textPaint } from "./palette.ts";

export type Badge = { location: Point; image: string; label: string; opacity: number };

/** Markers with a line of text under each. */
export function BadgeLayer({ id, badges }: { id: string; badges: Badge[] }) {
  const features = badges.map(({ location, ...properties }) => ({
    type: "Feature" as const,
    geometry: location,
    properties,
  }));
  return (
    <Source id={id} type="geojson" data={{ type: "FeatureCollection", features }}>
      <Layer
        id={id}
        type="symbol"
        layout={{
          "icon-image": ["get", "image"],
          "icon-allow-overlap": true,
          "text-field": ["get", "label"],
          "text-font": FONT.bold,
          "text-size": 11,
          "text-max-width": 14,
          "text-variable-anchor": ["top", "bottom", "left", "right"],
          "text-radial-offset": 1.3,
          "text-optional": true,
        }}
        paint={{ ...textPaint(usePalette()), "icon-opacity": ["get", "opacity"] }}
      />
    </Source>
  );
}
