import { useMap } from "@vis.gl/react-maplibre";
import { useEffect } from "react";
import { create } from "zustand";

/** Whether the report's map would print half drawn. */
export const useMapIsDrawing = create<boolean>(() => false);

export function MapProgress() {
  const map = useMap().current;
  useEffect(() => {
    if (!map) return;
    // Teams keep moving, so the map as a whole is never idle.
    const check = () =>
      useMapIsDrawing.setState(!map.getSource("base") || !map.isSourceLoaded("base") || map.isMoving());
    check();
    map.on("render", check);
    return () => {
      map.off("render", check);
      useMapIsDrawing.setState(false);
    };
  }, [map]);
  return null;
}
