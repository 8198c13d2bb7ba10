import { isDeepStrictEqual } from "node:util";
import { type Call, type Facts, factsOf, type Incident, type Instant, isComplaint } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice, selectValues } from "../../platform/lookups/queries.ts";

import { consolidate, type FactSource } from "./consolidate.ts";

export async function checkFacts(db: Db, { vehicles, people }: FactSource): Promise<void> {
  for (const [index, { type, status }] of (vehicles ?? []).entries()) {
    await checkChoice(db, "vehicle-types", type, `vehicles.${index}.type`);
    await checkChoice(db, "vehicle-states", status, `vehicles.${index}.status`);
  }
  for (const [index, { health }] of (people ?? []).entries()) {
    await checkChoice(db, "health-states", health, `people.${index}.health`);
  }
}

/** A complaint describes the caller's own street, so its facts stay out of the incident that causes it. */
export async function withoutComplaints(db: Db, calls: Call[], incidentType: string | null): Promise<Call[]> {
  const lists = { "call-types": await selectValues(db, "call-types") };
  return isComplaint(incidentType, lists) ? calls : calls.filter(({ type }) => !isComplaint(type, lists));
}

export async function addFactsOfCall(tx: Tx, incident: Incident, call: Call, at: Instant): Promise<void> {
  for (const incoming of await withoutComplaints(tx.db, [call], incident.type))
    await addFactsTo(tx, incident, incoming, at);
}

/** Adds a call's facts to its incident. A call that mentions no people leaves the dispatcher's count of them alone. */
export async function addFactsTo(tx: Tx, incident: Incident, incoming: FactSource, at: Instant): Promise<void> {
  const facts = await consolidate(tx.db, [incident, incoming]);
  const mentionsPeople = (await consolidate(tx.db, [incoming])).peopleCount !== null;
  const peopleCount = mentionsPeople ? facts.peopleCount : incident.peopleCount;
  await tx.edit(
    "incident",
    "incident.consolidated",
    incident,
    { ...facts, peopleCount },
    await afterLastEdit(tx, incident, at),
  );
}

/** Removes the facts that only this call contributed, and keeps what a dispatcher has edited since. */
export async function removeFactsOfCall(tx: Tx, incident: Incident, call: Call, at: Instant): Promise<void> {
  const calls = await withoutComplaints(tx.db, await partsOf(tx.db, "call", incident.id), incident.type);
  const others = calls.filter(({ id }) => id !== call.id);
  if (others.length === calls.length) return;
  const existing = factsOf(incident);
  const withoutCall = await consolidate(tx.db, others);
  const withCall = await consolidate(tx.db, [...others, call]);
  const isUntouched = (field: keyof Facts) => isDeepStrictEqual(existing[field], withCall[field]);

  function remainingText(field: "description" | "hazards" | "extra"): string | null {
    const callText = call[field];
    if (!callText || withoutCall[field]?.includes(callText)) return existing[field];
    return `\n${existing[field] ?? ""}\n`.replace(`\n${callText}\n`, "\n").trim() || null;
  }
  const withoutRows = <Row>(rows: Row[], added: Row[]) =>
    added.reduce(
      (left, row) => left.filter((_, index) => index !== left.findLastIndex((each) => isDeepStrictEqual(each, row))),
      rows,
    );

  const facts = {
    description: remainingText("description"),
    hazards: remainingText("hazards"),
    extra: remainingText("extra"),
    vehicles: isUntouched("vehicles")
      ? withoutCall.vehicles
      : withoutRows(existing.vehicles, withCall.vehicles.slice(withoutCall.vehicles.length)),
    peopleCount: (isUntouched("peopleCount") ? withoutCall : existing).peopleCount,
    people: isUntouched("people")
      ? withoutCall.people
      : withoutRows(existing.people, withCall.people.slice(withoutCall.people.length)),
  };
  await tx.edit("incident", "incident.consolidated", incident, facts, await afterLastEdit(tx, incident, at));
}

/** Consolidated facts build on the current ones, so they are never dated before the incident's last edit. */
async function afterLastEdit(tx: Tx, { id }: Incident, at: Instant): Promise<Instant> {
  const edits = await selectEntries(tx.db)
    .where({ entity: "incident", entityId: id })
    .whereIn("event", ["incident.opened", "incident.edited", "incident.consolidated"]);
  return latest(at, ...edits.map(({ observedAt }) => observedAt));
}
