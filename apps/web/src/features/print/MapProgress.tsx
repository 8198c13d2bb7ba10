import { useMap } from "@vis.gl/react-maplibre";
import { useEffect, useLayoutEffect } from "react";
import { create } from "zustand";

/** True while the map of a report is still loading, so that printing can wait for it. */
export const useMapIsDrawing = create<boolean>(() => false);

export function MapProgress() {
  const map = useMap().current;
  useEffect(() => {
    if (!map) return;
    // MapLibre's idle event never fires while teams move, so only the base map and the camera are checked.
    const check = () =>
      useMapIsDrawing.setState(!map.getSource("base") || !map.isSourceLoaded("base") || map.isMoving());
    // A source that has yet to ask for its tiles counts as loaded, so only a drawn frame is believed.
    useMapIsDrawing.setState(true);
    map.on("render", check);
    map.triggerRepaint();
    return () => {
      map.off("render", check);
      useMapIsDrawing.setState(false);
    };
  }, [map]);
  return null;
}

/** Goes beside a map, because `MapProgress` only starts once that map has been created. */
export function MapAwaited() {
  useLayoutEffect(() => {
    // Without WebGL there will never be a map to wait for.
    useMapIsDrawing.setState(Boolean(document.createElement("canvas").getContext("webgl2")));
    return () => useMapIsDrawing.setState(false);
  }, []);
  return null;
}
