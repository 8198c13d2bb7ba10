import { BLOCKED_ROAD, type Drawing, isInForce } from "@gripboard/contract";
import { useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";

/** The blocked roads of this moment. No entry tells that one has lapsed, so the clock does. */
export function useClosures(): Drawing[] {
  const nowMs = useNow(5);
  return [...useWorld().drawing.values()].filter(
    (drawing) => drawing.type === BLOCKED_ROAD && isInForce(drawing, nowMs),
  );
}
