import { type Drawing, type Id, pointAt, verticesOf } from "@gripboard/contract";
import { Layer, Source } from "@vis.gl/react-maplibre";
import type { Feature } from "geojson";
import { usePalette } from "./BaseMap.tsx";
import { FIRST_LABEL_LAYER } from "./Lines.tsx";

export const CLOSURE_LAYERS = ["closure-signs", "closure-lines"];

/** Each blocked road has a sign, at its first point, and its line or area if it has one. An arrow at the sign shows the traffic that it stops. */
export function ClosureLayer({ closures, selectedId }: { closures: Drawing[]; selectedId: Id | undefined }) {
  const { danger } = usePalette();
  const features = closures.flatMap(({ id, geometry, headingDeg }): Feature[] => {
    const properties = { drawingId: id, selected: id === selectedId, ...(headingDeg !== null && { headingDeg }) };
    const signs = geometry.type === "MultiPoint" ? geometry.coordinates : verticesOf(geometry).slice(0, 1);
    return [...signs.map(pointAt), ...(geometry.type.endsWith("Point") ? [] : [geometry])].map((part) => ({
      type: "Feature",
      geometry: part,
      properties,
    }));
  });
  return (
    <Source id="closures" type="geojson" data={{ type: "FeatureCollection", features }}>
      <Layer
        id="closure-areas"
        type="fill"
        beforeId={FIRST_LABEL_LAYER}
        filter={["==", ["geometry-type"], "Polygon"]}
        paint={{ "fill-color": danger, "fill-opacity": 0.14 }}
      />
      <Layer
        id="closure-lines"
        type="line"
        beforeId={FIRST_LABEL_LAYER}
        paint={{ "line-color": danger, "line-width": ["case", ["get", "selected"], 5, 3], "line-dasharray": [2, 1] }}
      />
      <Layer
        id="closure-directions"
        type="symbol"
        filter={["all", ["==", ["geometry-type"], "Point"], ["has", "headingDeg"]]}
        layout={{
          "icon-image": "closureDirection",
          "icon-size": ["case", ["get", "selected"], 1.3, 1],
          "icon-rotate": ["get", "headingDeg"],
          "icon-offset": [0, 20],
          "icon-allow-overlap": true,
        }}
      />
      <Layer
        id="closure-signs"
        type="symbol"
        filter={["==", ["geometry-type"], "Point"]}
        layout={{
          "icon-image": "closure",
          "icon-size": ["case", ["get", "selected"], 1.3, 1],
          "icon-allow-overlap": true,
        }}
      />
    </Source>
  );
}
