import type { Id, WholeIncident } from "@gripboard/contract";
import { useMemo, useRef } from "react";
import { useWorld } from "../../live/store.ts";
import { useRead } from "../../server/useRead.ts";

/** An open incident comes from the live picture. A closed one has left it, and is read from the server. */
export function useIncident(id: Id) {
  const world = useWorld();
  const live = useMemo((): WholeIncident | undefined => {
    const incident = world.incident.get(id);
    const own = <Part extends { incidentId: Id | null }>(parts: ReadonlyMap<Id, Part>) =>
      [...parts.values()].filter(({ incidentId }) => incidentId === id);
    return (
      incident && {
        ...incident,
        calls: own(world.call),
        actions: own(world.action),
        assignments: own(world.assignment),
        reports: own(world.report),
      }
    );
  }, [world, id]);
  const query = useRead("getIncident", { params: { id } }, { enabled: !live });

  // The panel stays as it is for the moment between an incident's closing and that answer.
  const lastLive = useRef(live);
  lastLive.current = live ?? lastLive.current;
  const incident = live ?? (query.isFetching ? (lastLive.current ?? query.data) : query.data);
  return { incident, query };
}
