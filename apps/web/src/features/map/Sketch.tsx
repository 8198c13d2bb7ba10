import { geometry, type Shape } from "@gripboard/contract";
import { useMap } from "@vis.gl/react-maplibre";
import type { MapLibreMap } from "maplibre-gl";
import { useCallback, useEffect, useEffectEvent, useSyncExternalStore } from "react";
import {
  type GeoJSONStoreFeatures,
  TerraDraw,
  TerraDrawLineStringMode,
  TerraDrawPointMode,
  TerraDrawPolygonMode,
  TerraDrawSelectMode,
} from "terra-draw";
import { TerraDrawMapLibreGLAdapter } from "terra-draw-maplibre-gl-adapter";
import { piecesOf, withPieces } from "./pieces.ts";

export type SketchMode = "point" | "linestring" | "polygon";

const RED = "#cf222e";

function startDrawing(map: MapLibreMap) {
  const handles = {
    feature: { draggable: true, coordinates: { draggable: true, midpoints: { draggable: true }, deletable: true } },
  };
  const draw = new TerraDraw({
    adapter: new TerraDrawMapLibreGLAdapter({ map }),
    modes: [
      new TerraDrawPointMode({ styles: { pointColor: RED } }),
      new TerraDrawLineStringMode({ pointerDistance: 12, styles: { lineStringColor: RED, closingPointColor: RED } }),
      new TerraDrawPolygonMode({
        pointerDistance: 12,
        styles: { fillColor: RED, outlineColor: RED, closingPointColor: RED },
      }),
      new TerraDrawSelectMode({
        pointerDistance: 14,
        keyEvents: { deselect: null, delete: null, rotate: null, scale: null },
        flags: { point: { feature: { draggable: true } }, linestring: handles, polygon: handles },
      }),
    ],
  });
  draw.start();
  map.getCanvas().focus();
  // Terra Draw can only be stopped while its layers exist, and they are gone if the map was removed or restyled.
  return { draw, stop: () => void (map.style && map.getLayer("td-point") && draw.stop()) };
}

/** Nothing can be added to a map until it has its style. */
function useStyledMap(): MapLibreMap | undefined {
  const map = useMap().current?.getMap();
  const subscribe = useCallback(
    (onChange: () => void) => map?.on("styledata", onChange).unsubscribe ?? (() => {}),
    [map],
  );
  return useSyncExternalStore(subscribe, () => (map?.getLayersOrder().length ? map : undefined));
}

/** Lets the user draw one shape on the map, for as long as it is mounted. */
export function Sketch({ mode, onDrawn }: { mode: SketchMode; onDrawn(shape: Shape): void }) {
  const map = useStyledMap();
  const finish = useEffectEvent(onDrawn);

  useEffect(() => {
    if (!map) return;
    const { draw, stop } = startDrawing(map);
    draw.on("finish", (id) => {
      const { data } = geometry.safeParse(draw.getSnapshotFeature(id)?.geometry);
      if (data) finish(data);
    });
    draw.setMode(mode);
    return stop;
  }, [map, mode]);

  return null;
}

/** Lets the user drag a shape and its corners, for as long as it is mounted. */
export function Reshape({ shape, onChange }: { shape: Shape; onChange(shape: Shape): void }) {
  const map = useStyledMap();
  const change = useEffectEvent(onChange);

  useEffect(() => {
    if (!map) return;
    const { draw, stop } = startDrawing(map);
    const features = piecesOf(shape).map(
      (piece): GeoJSONStoreFeatures => ({
        type: "Feature",
        id: draw.getFeatureId(),
        geometry: piece,
        properties: { mode: piece.type.toLowerCase() },
      }),
    );
    draw.addFeatures(features);
    draw.setMode("select");
    draw.selectFeature(features[0]?.id ?? "");
    draw.on("change", () => {
      const pieces = features.map(
        ({ id = "", geometry: before }) => (draw.getSnapshotFeature(id)?.geometry ?? before).coordinates,
      );
      const { data } = geometry.safeParse(withPieces(shape, pieces));
      if (data) change(data);
    });
    return stop;
  }, [map, shape]);

  return null;
}
