import { areasAt, countsAt, type Frame, type Id, partLists, type WholeIncident, type World } from "@gripboard/contract";
import { useMemo, useRef } from "react";
import { useRead } from "../server/useRead.ts";
import { useLive } from "./store.ts";
import { useNow } from "./useNow.ts";

/** Without an instant, counts and areas are the latest. */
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

/** The incident as it is now. An open one comes from the live picture. A closed one has left it, and is read from the server. */
export function usePresentIncident(id: Id) {
  const present = useLive((live) => live.present);
  const live = useMemo(() => wholeIncidentIn(present, id), [present, id]);
  const query = useRead("getIncident", { params: { id } }, { enabled: !live });

  // The screen stays as it is for the moment between an incident's closing and that answer.
  const lastLive = useRef(live);
  lastLive.current = live ?? lastLive.current;
  const incident = live ?? (query.isFetching ? (lastLive.current ?? query.data) : query.data);
  return { incident, query };
}

/** Estimates need only move on this often. */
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

/** The incident as it is shown. In a replay it `isAbsent` before it began, or before anyone knew of it. */
export function useIncident(id: Id) {
  const { incident: present, query } = usePresentIncident(id);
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
