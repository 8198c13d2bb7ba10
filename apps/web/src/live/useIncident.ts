import { areasAt, countsAt, type Id, partLists, type WholeIncident, type World } from "@gripboard/contract";
import { useMemo, useRef } from "react";
import { useRead } from "../server/useRead.ts";
import { useWorld } from "./store.ts";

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

/** An open incident comes from the live picture. A closed one has left it, and is read from the server. */
export function useIncident(id: Id) {
  const world = useWorld();
  const live = useMemo(() => wholeIncidentIn(world, id), [world, id]);
  const query = useRead("getIncident", { params: { id } }, { enabled: !live });

  // The screen stays as it is for the moment between an incident's closing and that answer.
  const lastLive = useRef(live);
  lastLive.current = live ?? lastLive.current;
  const incident = live ?? (query.isFetching ? (lastLive.current ?? query.data) : query.data);
  return { incident, query };
}
