import {
  type BodyOf,
  groupBy,
  type Id,
  type Incident,
  type Instant,
  type Outline,
  type Surge,
  surgeTestOf,
} from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import { endAt } from "../../platform/journal/periods.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";

type Declaration = Omit<BodyOf<"declareSurge">, "geometry"> & { geometry: Outline | null };

export async function declareSurge(tx: Tx, { observedAt, ...details }: Declaration): Promise<Surge> {
  const callTypes = await checkedTypes(tx, details.callTypes);
  const startedAt = tx.happenedAt(observedAt, "observedAt");
  const fields = { ...details, callTypes, startedAt, endedAt: null };
  // Two dispatchers who declare the same storm get one surge.
  const same = (await runningSurges(tx)).find((other) => describe(other) === describe(fields));
  if (same) return same;
  const surge = await tx.create("surge", "surge.declared", fields, startedAt);
  await gatherOpenIncidents(tx, startedAt);
  return surge;
}

const describe = ({ name, callTypes, geometry }: Omit<Surge, "id">) =>
  JSON.stringify([name.toLowerCase(), callTypes.toSorted(), geometry?.coordinates]);

export async function editSurge(tx: Tx, id: Id, edits: BodyOf<"editSurge">): Promise<Surge> {
  const surge = await tx.get("surge", id);
  if (surge.endedAt) throw new Refusal("already-ended");
  const callTypes = edits.callTypes && (await checkedTypes(tx, edits.callTypes, surge.callTypes));
  await tx.edit("surge", "surge.edited", surge, { ...edits, callTypes });
  await gatherOpenIncidents(tx, tx.now);
  return surge;
}

export async function endSurge(tx: Tx, id: Id, observedAt?: Instant): Promise<Surge> {
  const surge = await tx.get("surge", id);
  await endAt(tx, "surge", surge, tx.happenedAfter(observedAt, notBefore(surge.startedAt, "before-start")));
  await gatherOpenIncidents(tx, tx.now);
  return surge;
}

async function checkedTypes(tx: Tx, callTypes: string[], kept: string[] = []): Promise<string[]> {
  for (const [index, code] of callTypes.entries())
    if (!kept.includes(code)) await chooseValue(tx.db, "call-types", code, `callTypes.${index}`);
  return [...new Set(callTypes)];
}

const runningSurges = (tx: Tx) => selectEntities(tx.db, "surge").whereNull("endedAt");

type Gathered = Pick<Incident, "type" | "location" | "startedAt" | "surgeId">;

/**
 * Gives a function that finds an incident's surge. A running one comes before one that has ended, and among those its
 * own comes first. One that has ended only takes an incident from its own time, as is entered afterwards.
 */
async function surgeFinder(tx: Tx, incidents: Gathered[]): Promise<(incident: Gathered) => Id | null> {
  const [firstStart = tx.now] = incidents.map(({ startedAt }) => startedAt).sort();
  // The exercise plays its previous day with the clock set back, to before a surge that is running now.
  const surges = await selectEntities(tx.db, "surge")
    .where("startedAt", "<=", tx.now)
    .whereRaw("(ended_at is null or ended_at > ?)", firstStart);
  const tests = surges.map((surge) => ({ ...surge, fits: surgeTestOf(surge) }));
  return (incident) => {
    const isFromItsTime = ({ startedAt, endedAt }: Surge) =>
      !endedAt || (startedAt <= incident.startedAt && incident.startedAt < endedAt);
    const rankOf = ({ id, endedAt }: Surge) => (endedAt ? 2 : 0) + Number(id !== incident.surgeId);
    const fitting = tests.filter(
      (each) => each.fits(incident) && (each.id === incident.surgeId || isFromItsTime(each)),
    );
    return fitting.sort((a, b) => rankOf(a) - rankOf(b))[0]?.id ?? null;
  };
}

export const surgeIdFor = async (tx: Tx, incident: Gathered): Promise<Id | null> =>
  (await surgeFinder(tx, [incident]))(incident);

/** Puts an incident under the right surge, or under none, after its type or its place has changed. */
export async function regather(tx: Tx, id: Id, at: Instant): Promise<void> {
  const incident = await tx.get("incident", id);
  await tx.edit("incident", "incident.gathered", incident, { surgeId: await surgeIdFor(tx, incident) }, at);
}

async function gatherOpenIncidents(tx: Tx, at: Instant): Promise<void> {
  const incidents = await selectEntities(tx.db, "incident").where({ state: "open" });
  const surgeIdOf = await surgeFinder(tx, incidents);
  const moving = incidents.filter((incident) => surgeIdOf(incident) !== incident.surgeId);
  for (const [surgeId, some] of groupBy(moving, surgeIdOf))
    await tx.changeAll("incident", "incident.gathered", some, { surgeId }, ({ startedAt }) => latest(at, startedAt));
}
