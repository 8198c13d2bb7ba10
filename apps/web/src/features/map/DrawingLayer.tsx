import { type Drawing, type Id, isOutline, type LonLat, pointAt, type Shape, verticesOf } from "@gripboard/contract";
import { lighten } from "@mantine/core";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { Feature, FeatureCollection } from "geojson";
import { useMemo } from "react";
import { useLookups } from "../../server/lookups.ts";
import { NEUTRAL_COLOUR } from "../../ui/symbols.ts";
import { usePalette } from "./BaseMap.tsx";
import { FIRST_LABEL_LAYER } from "./Lines.tsx";
import { FONT, textPaint } from "./palette.ts";
import { SelectionRing } from "./SelectionRing.tsx";

export const DRAWING_LAYERS = ["drawing-symbols", "drawing-casings"];

type DrawingOnMap = Pick<Drawing, "id" | "type" | "geometry" | "label">;

/** The points at which a shape's symbol and label are drawn. */
const anchorsOf = (shape: Shape): LonLat[] =>
  shape.type === "MultiPoint" ? shape.coordinates : verticesOf(shape).slice(0, 1);

/**
 * Draws symbols, lines, areas and labels. Any type can have any geometry, because imported files are not restricted.
 */
export function DrawingLayer({ drawings, selectedId }: { drawings: DrawingOnMap[]; selectedId?: Id }) {
  const { find } = useLookups();
  const palette = usePalette();
  const data = useMemo((): FeatureCollection => {
    const features = drawings.flatMap(({ id, type, geometry, label }): Feature[] => {
      const { form = "symbol", icon = "marker", colour = NEUTRAL_COLOUR } = find("drawing-types", type) ?? {};
      const isPoint = geometry.type.endsWith("Point");
      const isPlain = form === "label" || (!isPoint && (icon === "line" || icon === "area"));
      const properties = {
        drawingId: id,
        selected: id === selectedId,
        form,
        label: label ?? "",
        filled: isOutline(geometry),
        colour: lighten(colour, palette.lightenBy),
        arrow: `arrow/${colour}`,
        image: isPlain ? "" : `plot/plot:${icon}/${colour}`,
      };
      const parts = [...anchorsOf(geometry).map(pointAt), ...(isPoint ? [] : [geometry])];
      return parts.map((part) => ({ type: "Feature", geometry: part, properties }));
    });
    return { type: "FeatureCollection", features };
  }, [drawings, selectedId, find, palette]);

  const under = { beforeId: FIRST_LABEL_LAYER };
  const round = { "line-cap": "round", "line-join": "round" } as const;
  return (
    <Source id="drawings" type="geojson" data={data}>
      <Layer
        id="drawing-areas"
        type="fill"
        {...under}
        filter={["get", "filled"]}
        paint={{ "fill-color": ["get", "colour"], "fill-opacity": 0.14 }}
      />
      <Layer
        id="drawing-casings"
        type="line"
        {...under}
        layout={round}
        paint={{
          "line-color": ["case", ["get", "selected"], palette.route, palette.halo],
          "line-width": 9,
          "line-opacity": 0.5,
        }}
      />
      <Layer
        id="drawing-lines"
        type="line"
        {...under}
        layout={round}
        paint={{ "line-color": ["get", "colour"], "line-width": 3 }}
      />
      <Layer
        id="drawing-arrows"
        type="symbol"
        filter={["all", ["==", ["get", "form"], "arrow"], ["!=", ["geometry-type"], "Point"]]}
        layout={{
          "symbol-placement": "line",
          "symbol-spacing": 45,
          "icon-image": ["get", "arrow"],
          "icon-allow-overlap": true,
          "icon-ignore-placement": true,
        }}
      />
      <SelectionRing source="drawings" offset={["literal", [0, 0]]} />
      <Layer
        id="drawing-symbols"
        type="symbol"
        filter={["==", ["geometry-type"], "Point"]}
        layout={{
          "symbol-sort-key": ["case", ["==", ["get", "form"], "label"], 0, 1],
          "icon-image": ["get", "image"],
          "icon-allow-overlap": true,
          "text-field": ["get", "label"],
          "text-font": FONT.bold,
          "text-size": ["case", ["==", ["get", "form"], "label"], 14, 11],
          "text-variable-anchor": ["top", "bottom", "left", "right"],
          "text-radial-offset": ["case", ["==", ["get", "image"], ""], 0, 1.4],
          "text-optional": true,
        }}
        paint={textPaint(palette)}
      />
    </Source>
  );
}
