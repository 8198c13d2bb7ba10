import {
  type Action,
  type Call,
  dueAt,
  groupBy,
  type Incident,
  type Instant,
  isOpenAction,
  responseOfCall,
  type Surge,
  type World,
} from "@gripboard/contract";
import type { LookupIndex } from "../../server/lookups.ts";
import type { Selection } from "./selection.ts";
import { isUrgent, STAGES, type Stage, stagesIn } from "./stages.ts";

/** `priority` is the highest that the row has, and `urgency` is that of what waits, which gives it its place. */
type Ranked = { key: string; selection: Selection; priority: string | null; urgency: number; since: Instant };

export type CallRow = Ranked & { call: Call; services: string[] };

/** `actions` are all that are open. The row takes its place from `action`, the one that asks most of the desk. */
export type IncidentRow = Ranked & { incident: Incident; actions: Action[]; action?: Action; stage?: Stage };

export type Row = CallRow | IncidentRow;

const SECTIONS = ["urgent", "unprocessed", "pending", "inProgress", "held", "planned", "toClose"] as const;

export type Section = { name: (typeof SECTIONS)[number]; rows: Row[] };

/** The routine jobs of a surge, which take one line of the queue together. */
export type Fold = { surge: Surge; rows: IncidentRow[] };

export const isWaiting = (row: Row): boolean => "call" in row || row.stage === "waiting";

function sectionOf(row: Row): Section["name"] {
  if (isWaiting(row) && isUrgent(row.urgency)) return "urgent";
  if ("call" in row) return "unprocessed";
  return row.stage === "waiting" ? "pending" : row.stage === "onRound" ? "inProgress" : (row.stage ?? "toClose");
}

const byUrgency = (a: Row, b: Row) => a.urgency - b.urgency || (a.since < b.since ? -1 : Number(a.since > b.since));

/** Every service sees a call of which it isn't known yet which services it needs. */
export const isCallFor = (service: string | undefined, needed: string[]): boolean =>
  !service || needed.length === 0 || needed.includes(service);

export function callRowsOf(world: World, lookups: LookupIndex, service?: string): CallRow[] {
  return [...world.call.values()].flatMap((call): CallRow[] => {
    if (call.state !== "unprocessed") return [];
    const { priority, services } = responseOfCall(call, lookups.lists);
    if (!isCallFor(service, services)) return [];
    const rank = { priority, urgency: lookups.urgencyOf(priority ?? ""), since: call.receivedAt };
    return [{ key: `call ${call.id}`, selection: { call: call.id }, call, services, ...rank }];
  });
}

function incidentRowsOf(world: World, lookups: LookupIndex, nowMs: number, service?: string): IncidentRow[] {
  const stageOf = stagesIn(world, lookups, nowMs);
  const byIncident = groupBy([...world.action.values()].filter(isOpenAction), ({ incidentId }) => incidentId);
  const byNeed = (a: Action, b: Action) =>
    STAGES.indexOf(stageOf(a)) - STAGES.indexOf(stageOf(b)) ||
    lookups.urgencyOf(a.priority) - lookups.urgencyOf(b.priority) ||
    Date.parse(dueAt(a)) - Date.parse(dueAt(b));

  return [...world.incident.values()].flatMap((incident): IncidentRow[] => {
    const actions = byIncident.get(incident.id) ?? [];
    const own = actions.filter(({ kind }) => !service || lookups.serviceOfKind(kind) === service).sort(byNeed);
    const [action] = own;
    const [priority = null] = own
      .map((each) => each.priority)
      .sort((a, b) => lookups.urgencyOf(a) - lookups.urgencyOf(b));
    if (!action && actions.length > 0) return [];
    return [
      {
        key: `incident ${incident.id}`,
        selection: { incident: incident.id, action: action?.id },
        incident,
        actions,
        action,
        stage: action && stageOf(action),
        priority,
        urgency: lookups.urgencyOf(action?.priority ?? ""),
        since: action ? dueAt(action) : incident.startedAt,
      },
    ];
  });
}

/** The running surge whose line an incident is folded into. Whatever is urgent stays outside it. */
export function foldingSurge(
  { incident, actions }: Pick<IncidentRow, "incident" | "actions">,
  world: World,
  { urgencyOf }: LookupIndex,
): Surge | undefined {
  const isRoutine = incident.gripLevel === 0 && !actions.some(({ priority }) => isUrgent(urgencyOf(priority)));
  return isRoutine ? world.surge.get(incident.surgeId ?? 0) : undefined;
}

/** The queue of one service, or of all. Rows are sorted by urgency, and then by how long they have waited. */
export function queueOf(world: World, lookups: LookupIndex, nowMs: number, service?: string) {
  const incidents = incidentRowsOf(world, lookups, nowMs, service).sort(byUrgency);
  const bySurge = groupBy(incidents, (row) => foldingSurge(row, world, lookups));
  const loose: Row[] = [...callRowsOf(world, lookups, service), ...(bySurge.get(undefined) ?? [])];
  const bySection = groupBy(loose.sort(byUrgency), sectionOf);
  return {
    sections: SECTIONS.map((name): Section => ({ name, rows: bySection.get(name) ?? [] })),
    folds: [...world.surge.values()].map((surge): Fold => ({ surge, rows: bySurge.get(surge) ?? [] })),
  };
}

export const rowsOf = (sections: Section[]): Row[] => sections.flatMap(({ rows }) => rows);

export const incidentRowsIn = (sections: Section[]): IncidentRow[] =>
  rowsOf(sections).filter((row) => "incident" in row);
