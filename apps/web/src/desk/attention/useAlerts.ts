import { useLive, useLocalWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { useApproaches } from "../useApproaches.ts";
import { type Alert, alertsOf } from "./alerts.ts";

const RETRY_MS = 5000;

export function useAlerts(): Alert[] {
  const timers = useRead("getSettings", {}, { retryEveryMs: RETRY_MS }).data;
  // Positions are read at each tick, and don't make the list redraw four times a second.
  const situation = {
    world: useLocalWorld(),
    positions: useLive.getState().positions,
    approaches: useApproaches(),
    nowMs: useNow(2),
  };
  const words = useLookups();
  return timers ? alertsOf({ ...situation, timers }, words) : [];
}
