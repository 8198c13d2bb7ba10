import { useMemo } from "react";
import { useLocalWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { queueOf } from "./queue.ts";

/** The queue within the chosen region, at the time that the screen shows. */
export function useQueue(service?: string): ReturnType<typeof queueOf> {
  const world = useLocalWorld();
  const lookups = useLookups();
  const nowMs = useNow(5);
  return useMemo(() => queueOf(world, lookups, nowMs, service), [world, lookups, nowMs, service]);
}
