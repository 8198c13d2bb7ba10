import type { EntityName, Id, Incident, Instant, Process } from "@gripboard/contract";
import { withoutSuperseded } from "@gripboard/temporal";
import { latest } from "../../platform/clock.ts";
import { clearDrawings } from "../drawings/commands.ts";
import { callCommandTeams, classify } from "../../command/grip/commands.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { subjectOf } from "../../command/links/commands.ts";
import { endAt, overlapping } from "./periods.ts";

type Movable = Exclude<EntityName, "incident" | "team" | "classification">;

type Merge = { tx: Tx; from: Incident; to: Incident; at: Instant };

/** Both counted and drew the same happening, so their samples join into one series, of which the newest holds. */
const MOVED_WHOLE = [
  ...(["call", "action", "assignment", "report", "drawing", "signal", "centre", "note"] as const),
  ...(["count", "area", "briefing", "weather", "occupancy", "template"] as const),
  ...(["measurement", "alert"] as const),
];

/** Gives the survivor of a merge what belonged to the other. What stays behind can still be read in the log. */
export async function moveParts(tx: Tx, from: Incident, to: Incident, at: Instant): Promise<void> {
  const merge = { tx, from, to, at };
  for (const name of MOVED_WHOLE) {
    for (const { id } of await partsOf(tx.db, name, from.id)) await move(merge, name, id);
  }
  await movePlumes(merge);
  await moveLinks(merge, await moveProcesses(merge));
  await moveCommand(merge);
  if (to.closedAt) await clearDrawings(tx, to.id, latest(to.closedAt, at));
}

async function move(
  { tx, to, at }: Merge,
  name: Movable,
  id: Id,
  changes: { processId?: Id | null; label?: string } = {},
) {
  const movedAt = latest(at, await lastChangeAt(tx.db, name, id, "incidentId"));
  await tx.change(name, `${name}.moved`, id, { incidentId: to.id, ...changes }, movedAt);
}

/** Two plumes of one name stay two, or the newer would put the other out of force. */
async function movePlumes(merge: Merge): Promise<void> {
  const { tx, from, to } = merge;
  const taken = new Set((await partsOf(tx.db, "plume", to.id)).map(({ label }) => label));
  for (const { id, label } of await partsOf(tx.db, "plume", from.id))
    await move(merge, "plume", id, taken.has(label) ? { label: `${label.slice(0, 180)} (#${from.id})` } : {});
}

/** A process that both had running goes on once. Gives, for each that stays behind, the run that takes over from it. */
async function moveProcesses(merge: Merge): Promise<Map<Id, Id | null>> {
  const { tx, from, to, at } = merge;
  const successors = new Map<Id, Id | null>();
  for (const process of await partsOf(tx.db, "process", from.id)) {
    const clashes = await overlapping(tx, "process", to.id, process).where("code", process.code);
    if (clashes.length === 0) await move(merge, "process", process.id);
    else successors.set(process.id, process.endedAt ? null : await carryOn(merge, process, clashes));
    if (clashes.length > 0 && !process.endedAt) await endAt(tx, "process", process, at);
  }
  return successors;
}

async function carryOn({ tx, to, at }: Merge, { code, departmentIds }: Process, clashes: Process[]): Promise<Id> {
  const running = clashes.find(({ endedAt }) => !endedAt);
  if (running) {
    const both = [...new Set([...running.departmentIds, ...departmentIds])].sort((a, b) => a - b);
    await tx.edit("process", "process.edited", running, { departmentIds: both });
    return running.id;
  }
  const startedAt = latest(at, ...clashes.map(({ endedAt }) => endedAt));
  const run = { incidentId: to.id, code, departmentIds, startedAt, endedAt: null };
  return (await tx.create("process", "process.started", run, startedAt)).id;
}

async function moveLinks(merge: Merge, successors: Map<Id, Id | null>): Promise<void> {
  const { tx, from, to, at } = merge;
  for (const link of await partsOf(tx.db, "link", from.id)) {
    const processId =
      link.processId && successors.has(link.processId) ? (successors.get(link.processId) ?? null) : link.processId;
    const subject = subjectOf({ ...link, processId });
    const [twin] = subject ? await partsOf(tx.db, "link", to.id).where(subject).whereNull("endedAt") : [];
    if (twin && !link.endedAt) await endAt(tx, "link", link, at);
    await move(merge, "link", link.id, { processId });
  }
}

/** The higher GRIP level holds, and a command team that is at work stays at work. */
async function moveCommand(merge: Merge): Promise<void> {
  const { tx, from, to, at } = merge;
  const called = await partsOf(tx.db, "convening", to.id).whereNull("endedAt");
  for (const convening of await partsOf(tx.db, "convening", from.id).whereNull("endedAt")) {
    if (called.some(({ team }) => team === convening.team)) await endAt(tx, "convening", convening, at);
    else await move(merge, "convening", convening.id);
  }

  const changes = await partsOf(tx.db, "classification", from.id);
  const reasonFor = (field: "gripLevel" | "disasterType") =>
    `#${from.id}: ${withoutSuperseded(changes.filter((change) => change[field] !== null)).at(-1)?.reason}`;
  const since = latest(at, await lastChangeAt(tx.db, "incident", to.id, "gripLevel"));
  if (from.disasterType && !to.disasterType) {
    await classify(tx, to, { disasterType: from.disasterType }, reasonFor("disasterType"), since);
  }
  const inForce = from.state === "open" || to.state !== "open";
  if (inForce && from.gripLevel > to.gripLevel)
    await classify(tx, to, { gripLevel: from.gripLevel }, reasonFor("gripLevel"), since);
  else await callCommandTeams(tx, to, at);
}
