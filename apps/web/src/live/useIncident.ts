import { areasAt, countsAt, type Frame, type Id, partLists, type WholeIncident, type World } from "@gripboard/contract";
import { useMemo, useRef } from "react";
import { useRead } from "../server/useRead.ts";
import { useLive } from "./store.ts";
import { useNow } from "./useNow.ts";
import { useOpenedIncidents } from "./watch.ts";

/** Passing this as the time selects the latest counts and areas. */
const LATEST = Number.POSITIVE_INFINITY;

function wholeIncidentIn(world: World, id: Id): WholeIncident | undefined {
  const incident = world.incident.get(id);
  if (!incident) return undefined;
  const parts = partLists((name) => [...world[name].values()].filter(({ incidentId }) => incidentId === id));
  return {
    ...incident,
    ...parts,
    counts: countsAt(parts.countHistory, LATEST),
    areas: areasAt(parts.areaHistory, LATEST),
  };
}

/**
 * The incident as it is now. An open incident comes from the live picture, and a closed one is fetched from the server.
 */
function usePresentIncident(id: Id, mayBePartial: boolean) {
  useOpenedIncidents([id]);
  const present = useLive((live) => live.present);
  const isReady = useLive(({ wholeIds }) => mayBePartial || wholeIds.has(id));
  const live = useMemo(() => (isReady ? wholeIncidentIn(present, id) : undefined), [present, id, isReady]);
  const isInPicture = present.incident.has(id);
  const query = useRead("getIncident", { params: { id } }, { enabled: !isInPicture });

  // When an incident closes, its last live state stays on screen until the server's copy arrives.
  const lastLive = useRef(live);
  lastLive.current = live ?? lastLive.current;
  const incident = isInPicture ? live : query.isFetching ? (lastLive.current ?? query.data) : query.data;
  return { incident, query };
}

/** Estimated counts in a replay are recalculated this often. */
const ESTIMATE_SECONDS = 10;

function usePastIncident(id: Id, everything: World | undefined, laterCounts: Frame["laterCounts"] | undefined) {
  const whole = useMemo(() => everything && wholeIncidentIn(everything, id), [everything, id]);
  const nowMs = useNow(everything ? ESTIMATE_SECONDS : 3600);
  return useMemo(() => {
    if (!whole) return undefined;
    const samples = [...whole.countHistory, ...(laterCounts ?? []).filter(({ incidentId }) => incidentId === id)];
    const atMs = Math.max(nowMs, ...whole.countHistory.map(({ observedAt }) => Date.parse(observedAt)));
    return { ...whole, counts: countsAt(samples, atMs) };
  }, [whole, laterCounts, id, nowMs]);
}

/**
 * The incident at the time shown. `isAbsent` is true in a replay of a time before it began or was recorded.
 * With `mayBePartial` it is there at once, as the overview has it, and its other parts follow.
 */
export function useIncident(id: Id, { mayBePartial = false } = {}) {
  const { incident: present, query } = usePresentIncident(id, mayBePartial);
  const everything = useLive(({ frame }) => frame?.everything);
  const past = usePastIncident(
    id,
    everything,
    useLive(({ frame }) => frame?.laterCounts),
  );
  const hadClosed = useLive(({ frame }) => Date.parse(present?.closedAt ?? "") <= (frame?.atMs ?? 0));
  const incident = everything ? (past ?? (hadClosed ? present : undefined)) : present;
  return { incident, present, query, isAbsent: Boolean(present && !incident) };
}
