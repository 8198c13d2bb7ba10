import { isDeepStrictEqual } from "node:util";
import { type Call, type Facts, factsOf, type Incident, type Instant, isComplaint } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice, selectValues } from "../../platform/lookups/queries.ts";

import { consolidate, type Source } from "./consolidate.ts";

export async function checkFacts(db: Db, { vehicles, people }: Source): Promise<void> {
  for (const [index, { type, status }] of (vehicles ?? []).entries()) {
    await checkChoice(db, "vehicle-types", type, `vehicles.${index}.type`);
    await checkChoice(db, "vehicle-states", status, `vehicles.${index}.status`);
  }
  for (const [index, { health }] of (people ?? []).entries()) {
    await checkChoice(db, "health-states", health, `people.${index}.health`);
  }
}

/** A complaint tells of the caller's own street, and so stays out of the description of the incident that causes it. */
export async function withoutComplaints(db: Db, calls: Call[], incidentType: string | null): Promise<Call[]> {
  const lists = { "call-types": await selectValues(db, "call-types") };
  return isComplaint(incidentType, lists) ? calls : calls.filter(({ type }) => !isComplaint(type, lists));
}

export async function addFactsOfCall(tx: Tx, incident: Incident, call: Call, at: Instant): Promise<void> {
  for (const told of await withoutComplaints(tx.db, [call], incident.type)) await addFactsTo(tx, incident, told, at);
}

/** Adds what a call tells to its incident. A call that tells nothing new leaves the dispatcher's own figures alone. */
export async function addFactsTo(tx: Tx, incident: Incident, told: Source, at: Instant): Promise<void> {
  const facts = await consolidate(tx.db, [incident, told]);
  const toldOfPeople = (await consolidate(tx.db, [told])).peopleCount !== null;
  const peopleCount = toldOfPeople ? facts.peopleCount : incident.peopleCount;
  await tx.edit(
    "incident",
    "incident.consolidated",
    incident,
    { ...facts, peopleCount },
    await afterLastEdit(tx, incident, at),
  );
}

/** Takes back what only this call had told, as far as a dispatcher hasn't since made it their own. */
export async function removeFactsOfCall(tx: Tx, incident: Incident, call: Call, at: Instant): Promise<void> {
  const calls = await withoutComplaints(tx.db, await partsOf(tx.db, "call", incident.id), incident.type);
  const others = calls.filter(({ id }) => id !== call.id);
  if (others.length === calls.length) return;
  const held = factsOf(incident);
  const without = await consolidate(tx.db, others);
  const withIt = await consolidate(tx.db, [...others, call]);
  const isUntouched = (field: keyof Facts) => isDeepStrictEqual(held[field], withIt[field]);

  function text(field: "description" | "hazards" | "extra"): string | null {
    const own = call[field];
    if (!own || without[field]?.includes(own)) return held[field];
    return `\n${held[field] ?? ""}\n`.replace(`\n${own}\n`, "\n").trim() || null;
  }
  const minus = <Row>(rows: Row[], added: Row[]) =>
    added.reduce(
      (left, row) => left.filter((_, index) => index !== left.findLastIndex((each) => isDeepStrictEqual(each, row))),
      rows,
    );

  const facts = {
    description: text("description"),
    hazards: text("hazards"),
    extra: text("extra"),
    vehicles: isUntouched("vehicles")
      ? without.vehicles
      : minus(held.vehicles, withIt.vehicles.slice(without.vehicles.length)),
    peopleCount: (isUntouched("peopleCount") ? without : held).peopleCount,
    people: isUntouched("people") ? without.people : minus(held.people, withIt.people.slice(without.people.length)),
  };
  await tx.edit("incident", "incident.consolidated", incident, facts, await afterLastEdit(tx, incident, at));
}

/** These changes start from what the incident says now, so they are never dated back past the edit that made it so. */
async function afterLastEdit(tx: Tx, { id }: Incident, at: Instant): Promise<Instant> {
  const edits = await selectEntries(tx.db)
    .where({ entity: "incident", entityId: id })
    .whereIn("event", ["incident.opened", "incident.edited", "incident.consolidated"]);
  return latest(at, ...edits.map(({ observedAt }) => observedAt));
}
