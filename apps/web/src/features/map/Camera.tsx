import type { LonLat } from "@gripboard/contract";
import { useMap } from "@vis.gl/react-maplibre";
import { useEffect, useEffectEvent, useRef } from "react";
import { viewInUrl } from "./BaseMap.tsx";

/**
 * What the camera should show. It moves when `subject` changes or `parts` gains an item, and never just because the
 * `points` move.
 */
export type Focus = { subject: string; parts: number[]; points: LonLat[] };

const MARGIN_PX = 80;
const CLOSEST_ZOOM = 15;

type Props = { focus: Focus | undefined; marginPx?: number; closestZoom?: number };

/** Brings what was selected into view, and otherwise leaves the map where the user put it. */
export function Camera({ focus, marginPx = MARGIN_PX, closestZoom = CLOSEST_ZOOM }: Props) {
  const map = useMap().current;
  // When the page opens with a map position in the URL, that position wins over the first selection.
  const restored = useRef(viewInUrl() && focus?.subject);
  const shown = useRef<Focus>(undefined);

  const show = useEffectEvent(() => {
    if (!map || !focus) return;
    const lons = focus.points.map(([lon]) => lon);
    const lats = focus.points.map(([, lat]) => lat);
    const bounds: [LonLat, LonLat] = [
      [Math.min(...lons), Math.min(...lats)],
      [Math.max(...lons), Math.max(...lats)],
    ];
    const { clientWidth, clientHeight } = map.getContainer();
    const padding = Math.min(marginPx, clientWidth / 4, clientHeight / 4);
    const inView = bounds
      .map((corner) => map.project(corner))
      .every(({ x, y }) => x > padding && y > padding && x < clientWidth - padding && y < clientHeight - padding);
    if (focus.points.length === 1 && inView) return;
    const maxZoom = focus.points.length > 1 ? closestZoom : Math.max(map.getZoom(), closestZoom - 2);
    map.fitBounds(bounds, { padding, maxZoom, duration: 500, linear: true });
  });

  useEffect(() => {
    const before = shown.current;
    shown.current = focus;
    if (focus?.subject !== restored.current) restored.current = undefined;
    const isNew = focus?.subject !== before?.subject || focus?.parts.some((part) => !before?.parts.includes(part));
    if (isNew && !restored.current) show();
  }, [focus]);

  return null;
}
