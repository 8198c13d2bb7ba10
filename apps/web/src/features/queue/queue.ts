import { type Action, type Call, dueAt, type Incident, isDue, isOpenAction, type World } from "@gripboard/contract";
import type { LookupIndex } from "../../server/lookups.ts";
import type { Selection } from "./selection.ts";

export type Row = { key: string; selection: Selection } & ({ call: Call } | { incident: Incident; action?: Action });

export type Section = { name: "unprocessed" | "pending" | "inProgress" | "planned" | "toClose"; rows: Row[] };

/** The queue of one service, or of all. Actions are sorted by urgency, and then by how long they have waited. */
export function queueOf(world: World, lookups: LookupIndex, nowMs: number, service?: string): Section[] {
  const open = [...world.action.values()].filter(isOpenAction);
  const actionRows = (belongs: (action: Action) => boolean) =>
    open
      .filter((action) => belongs(action) && (!service || lookups.serviceOfKind(action.kind) === service))
      .sort(
        (a, b) =>
          lookups.urgencyOf(a.priority) - lookups.urgencyOf(b.priority) ||
          Date.parse(dueAt(a)) - Date.parse(dueAt(b)) ||
          a.id - b.id,
      )
      .flatMap((action): Row[] => {
        const incident = world.incident.get(action.incidentId);
        const selection = { incident: action.incidentId, action: action.id };
        return incident ? [{ key: `action ${action.id}`, selection, incident, action }] : [];
      });

  // Every service sees unprocessed calls, because it isn't known yet which service they need.
  const calls = [...world.call.values()]
    .filter(({ state }) => state === "unprocessed")
    .sort((a, b) => Date.parse(a.receivedAt) - Date.parse(b.receivedAt));

  const busy = new Set(open.map(({ incidentId }) => incidentId));
  const idle = [...world.incident.values()].filter(({ id }) => !busy.has(id));

  return [
    {
      name: "unprocessed",
      rows: calls.map((call) => ({ key: `call ${call.id}`, selection: { call: call.id }, call })),
    },
    { name: "pending", rows: actionRows((action) => action.state === "pending" && isDue(action, nowMs)) },
    { name: "inProgress", rows: actionRows(({ state }) => state === "in-progress") },
    { name: "planned", rows: actionRows((action) => action.state === "pending" && !isDue(action, nowMs)) },
    {
      name: "toClose",
      rows: idle.map((incident) => ({
        key: `incident ${incident.id}`,
        selection: { incident: incident.id },
        incident,
      })),
    },
  ];
}

export const rowsOf = (sections: Section[]): Row[] => sections.flatMap(({ rows }) => rows);
