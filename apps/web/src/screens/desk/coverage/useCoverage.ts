import type { Box } from "@gripboard/contract";
import { partialMatchKey } from "@tanstack/react-query";
import { useMap } from "@vis.gl/react-maplibre";
import { useEffect } from "react";
import { create } from "zustand";
import { useRegionId } from "../../../live/store.ts";
import { useRead } from "../../../server/useRead.ts";
import { useSelection } from "../state/useSelection.ts";

/** Coverage is polled to follow teams that are driving. A change of status refreshes it at once. */
const REFRESH_MS = 10_000;
const MAX_AGE_SECONDS = 8;

/** Without a map, as on a computer that can't draw one, only the figures are wanted. */
const NOWHERE = "0,0,0,0";

const useViewBox = create(() => NOWHERE);

/** Widens a box to a grid, so that a small pan needs no new lines, and desks with much the same view share theirs. */
function onGrid([west, south, east, north]: Box): Box {
  const step = 2 ** Math.ceil(Math.log2((east - west) / 4));
  const down = (degrees: number, limit: number) => Math.max(-limit, Math.floor(degrees / step) * step);
  const up = (degrees: number, limit: number) => Math.min(limit, Math.ceil(degrees / step) * step);
  return east > 180 || west < -180
    ? [-180, down(south, 90), 180, up(north, 90)]
    : [down(west, 180), down(south, 90), up(east, 180), up(north, 90)];
}

/** Has the coverage drawn for the part of the map that is in view. */
export function useCoverageInView(): void {
  const map = useMap().current?.getMap();
  useEffect(() => {
    if (!map) return;
    function follow(): void {
      const bounds = map?.getBounds();
      if (bounds)
        useViewBox.setState(
          onGrid([bounds.getWest(), bounds.getSouth(), bounds.getEast(), bounds.getNorth()]).join(),
          true,
        );
    }
    follow();
    return map.on("moveend", follow).unsubscribe;
  }, [map]);
}

export function useCoverage() {
  const { coverage: type = "", by, norm } = useSelection().view;
  const subject = { type, normSeconds: norm, region: useRegionId() };
  // The last answer stays while the map is moved, but never passes for that of another type, norm or region.
  const keepPrevious = (before: unknown) => partialMatchKey([before], [{ query: subject }]);
  return useRead(
    "getCoverage",
    { query: { ...subject, bbox: useViewBox() } },
    { enabled: type !== "" && !by, everyMs: REFRESH_MS, maxAgeSeconds: MAX_AGE_SECONDS, keepPrevious },
  );
}
