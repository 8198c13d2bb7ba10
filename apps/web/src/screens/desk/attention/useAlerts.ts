import type { Row } from "../../../features/queue/queue.ts";
import { useLive, useLocalWorld } from "../../../live/store.ts";
import { useDerivedFromNow, useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { useApproaches } from "../state/useApproaches.ts";
import type { Alert } from "./alert.ts";
import { alertsOf, overdueIn } from "./alerts.ts";

const RETRY_MS = 5000;

const useTimers = () => useRead("getSettings", {}, { retryEveryMs: RETRY_MS }).data;

/** Tells whether a row is overdue. The keys are joined into a string, so that a list only redraws when they change. */
export function useOverdue(): (row: Row) => boolean {
  const world = useLocalWorld();
  const timers = useTimers();
  const lookups = useLookups();
  const joined = useDerivedFromNow((nowMs) =>
    (timers ? overdueIn({ world, timers, nowMs }, lookups) : []).map(({ key }) => key).join(),
  );
  const keys = new Set(joined.split(","));
  return (row) => keys.has("call" in row ? row.key : `action ${row.action?.id}`);
}

export function useAlerts(): Alert[] {
  const timers = useTimers();
  // Positions are read on each tick without subscribing, so that the list doesn't redraw four times a second.
  const input = {
    world: useLocalWorld(),
    positions: useLive.getState().positions,
    approaches: useApproaches(),
    nowMs: useNow(2),
  };
  const lookups = useLookups();
  return timers ? alertsOf({ ...input, timers }, lookups) : [];
}
