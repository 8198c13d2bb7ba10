import type { Id } from "@gripboard/contract";
import { type Call, type Facts, factsOf, type Incident, type Instant, isComplaint } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice, selectValues } from "../../platform/lookups/queries.ts";
import type { FactSource } from "./consolidate.ts";
import { loadSeverities, withReport } from "./consolidate.ts";
import { withoutReports } from "./withdraw-facts.ts";

export async function checkFacts(db: Db, { vehicles, people }: FactSource): Promise<void> {
  for (const [index, { type, status }] of (vehicles ?? []).entries()) {
    await checkChoice(db, "vehicle-types", type, `vehicles.${index}.type`);
    await checkChoice(db, "vehicle-states", status, `vehicles.${index}.status`);
  }
  for (const [index, { health }] of (people ?? []).entries()) {
    await checkChoice(db, "health-states", health, `people.${index}.health`);
  }
}

/** A call's first words, or a later statement. */
export type Told = FactSource & { callId: Id | null; diagnosis?: string | null };

/**
 * What came with some calls: their first words and their statements. A complaint describes the caller's own street, so
 * it stays out of the incident that causes it.
 */
export async function toldWith(db: Db, calls: Call[], incidentType: string | null): Promise<Told[]> {
  if (calls.length === 0) return [];
  const lists = { "call-types": await selectValues(db, "call-types") };
  const aboutScene = isComplaint(incidentType, lists) ? calls : calls.filter(({ type }) => !isComplaint(type, lists));
  const statements = await selectEntities(db, "statement").whereRaw("call_id = any(?)", [calls.map(({ id }) => id)]);
  return aboutScene.flatMap((call) => [
    { ...factsOf(call), callId: call.id },
    ...statements.filter(({ callId }) => callId === call.id),
  ]);
}

/** All that an incident's facts were consolidated from. */
export const toldAbout = async (db: Db, { id, type }: Incident): Promise<Told[]> => [
  ...(await partsOf(db, "statement", id).whereNull("callId")),
  ...(await toldWith(db, await partsOf(db, "call", id), type)),
];

/** `earlier` is what the incident had been told before. */
export async function addReports(tx: Tx, incident: Incident, reports: FactSource[], earlier: Told[], at: Instant) {
  const severities = await loadSeverities(tx.db);
  const facts = reports.reduce<Facts>(
    (known, report, index) => withReport(known, report, [...earlier, ...reports.slice(0, index)], severities),
    factsOf(incident),
  );
  await tx.edit("incident", "incident.consolidated", incident, facts, await afterLastEdit(tx, incident, at));
}

/** Removes the facts that only this call contributed, and keeps what a dispatcher has edited since. */
export async function removeFactsOfCall(tx: Tx, incident: Incident, call: Call, at: Instant): Promise<void> {
  const staying = (await toldAbout(tx.db, incident)).filter(({ callId }) => callId !== call.id);
  const leaving = await toldWith(tx.db, [call], incident.type);
  const facts = withoutReports(incident, leaving, staying, await loadSeverities(tx.db));
  await tx.edit("incident", "incident.consolidated", incident, facts, await afterLastEdit(tx, incident, at));
}

/** Consolidated facts build on the current ones, so they are never dated before the incident's last edit. */
async function afterLastEdit(tx: Tx, { id }: Incident, at: Instant): Promise<Instant> {
  const edits = await selectEntries(tx.db)
    .where({ entity: "incident", entityId: id })
    .whereIn("event", ["incident.opened", "incident.edited", "incident.consolidated"]);
  return latest(at, ...edits.map(({ observedAt }) => observedAt));
}
