import type { Box, MapSettings } from "@gripboard/contract";
import { useMap } from "@vis.gl/react-maplibre";
import { useEffect, useMemo } from "react";
import { useLive } from "../../live/store.ts";
import { BorderLayer, outlinesOf } from "./BorderLayer.tsx";
import { useMapSetting } from "./choices.ts";

export type InitialView = { view?: MapSettings["view"]; bounds?: Box | null };

const FIT = { padding: 24, maxZoom: 16 };

export function viewStateOf({ view, bounds }: InitialView) {
  if (view) return { longitude: view.location.coordinates[0], latitude: view.location.coordinates[1], zoom: view.zoom };
  return bounds ? { bounds, fitBoundsOptions: FIT } : undefined;
}

/** Draws the border of the chosen region, and moves the map when the user chooses another region. */
export function ChosenRegionLayer({ fallback }: { fallback: Box }) {
  const map = useMap().current;
  const reach = useLive(({ region }) => region?.reach);
  const outlines = useMemo(() => (reach ? outlinesOf(reach) : []), [reach]);
  useEffect(
    () =>
      useMapSetting.subscribe(({ regionId, view, bounds }, before) => {
        if (regionId === before.regionId) return;
        if (view) map?.jumpTo({ center: view.location.coordinates, zoom: view.zoom });
        else map?.fitBounds(bounds ?? fallback, { ...(bounds && FIT), duration: 0 });
      }),
    [map, fallback],
  );
  return <BorderLayer id="region-border" outlines={outlines} />;
}
