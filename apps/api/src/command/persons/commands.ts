import {
  type BodyOf,
  type Id,
  type Instant,
  type ListedPerson,
  nameKey,
  type Person,
  tagKey,
  withoutDoubles,
} from "@gripboard/contract";
import { incidentAndTimeOf, incidentAndTimeSinceStart } from "../../dispatch/incidents/reporting.ts";
import { getHospital } from "../../geo/places/queries.ts";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";
import { recountCentres } from "../centres/commands.ts";
import { getPerson } from "./queries.ts";

type Request = BodyOf<"editPerson">;

const TAG_KEY_SQL = "regexp_replace(upper(tag), '[\\s-]', '', 'g')";

/** A double's tag is still on someone's wrist, so it leads to the person that the double was joined to. */
async function withTag(db: Db, incidentId: Id, tag: string | null | undefined): Promise<Person | undefined> {
  const tagged = tagKey(tag) ? await partsOf(db, "person", incidentId).whereRaw(`${TAG_KEY_SQL} = ?`, tagKey(tag)) : [];
  const person = withoutDoubles(tagged)[0] ?? tagged[0];
  return person && getPerson(db, person.id);
}

/** Keeps both of two texts that differ. */
const both = (first: string | null | undefined, second: string | null | undefined) =>
  !first || !second || first.split(" / ").some((each) => nameKey(each) === nameKey(second))
    ? first || second || null
    : `${first} / ${second}`;

export const detailsOfBoth = (person: Person, other: ListedPerson) => ({
  tag: person.tag || other.tag || null,
  name: both(person.name, other.name),
  place: both(person.place, other.place),
});

/** The whereabouts that a request gives or implies, with the centre or hospital that still fits them. */
async function whereaboutsOf(tx: Tx, incidentId: Id, request: Request, isMissing: boolean) {
  const { centreId, hospitalId, triage, isFound } = request;
  if (centreId && (await tx.get("centre", centreId)).incidentId !== incidentId)
    throw badField("centreId", "other-incident");
  if (hospitalId) await getHospital(tx.db, hospitalId);
  const whereabouts =
    request.whereabouts ??
    (centreId ? "centre" : hospitalId ? "hospital" : (triage || isFound) && isMissing ? "on-scene" : undefined);
  if (!whereabouts) return {};
  const isPatient = whereabouts === "in-transport" || whereabouts === "hospital";
  return {
    whereabouts,
    centreId: whereabouts === "centre" ? centreId : null,
    ...(isPatient ? { hospitalId } : { hospitalId: null, assignmentId: null }),
  };
}

/**
 * An observation is recorded even if it repeats the current value, so that an older one that arrives later can't
 * override it. One from before the person was registered only adds what the register lacks.
 */
async function observe(tx: Tx, person: Person, details: ListedPerson, request: Request, at: Instant): Promise<void> {
  const isMissing = person.whereabouts === "missing";
  const isOld = at < person.registeredAt;
  const where = await whereaboutsOf(tx, person.incidentId, request, isMissing);
  const changes = {
    ...changesIn(details, person),
    ...(!(isOld && person.triage) && { triage: request.triage }),
    ...((!isOld || isMissing) && where),
  };
  if (Object.values(changes).every((value) => value === undefined)) return;
  await tx.change("person", "person.edited", person.id, changes, latest(at, person.registeredAt));
  await recountCentres(tx, person.incidentId);
}

export const newPerson = (tx: Tx, incidentId: Id, { tag, name, place }: ListedPerson, registeredAt: Instant) =>
  ({
    incidentId,
    tag: tag || null,
    name: name || null,
    place: place || null,
    triage: null,
    whereabouts: "missing",
    enteredById: tx.sender.userId,
    registeredAt,
  }) as const;

export async function addPerson(tx: Tx, id: Id, request: Request): Promise<Person> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, request.observedAt);
  const known = await withTag(tx.db, incident.id, request.tag);
  if (known) {
    await observe(tx, known, detailsOfBoth(known, request), request, at);
    return known;
  }
  const where = await whereaboutsOf(tx, incident.id, request, true);
  const fields = { ...newPerson(tx, incident.id, request, at), triage: request.triage ?? null, ...where };
  const person = await tx.create("person", "person.added", fields, at);
  await recountCentres(tx, incident.id);
  return person;
}

export async function editPerson(tx: Tx, person: Person, request: Request): Promise<void> {
  const { at } = await incidentAndTimeSinceStart(tx, person.incidentId, request.observedAt);
  const { tag, name, place } = request;
  const holder = tagKey(tag) !== tagKey(person.tag) && (await withTag(tx.db, person.incidentId, tag));
  if (holder && holder.id !== person.id) throw badField("tag", "tag-in-use");
  await observe(tx, person, { tag, name, place }, request, at);
}

/** Of two triage classes or whereabouts the later one holds, but someone who has been found isn't missing again. */
export async function joinPersons(tx: Tx, id: Id, intoId: Id): Promise<void> {
  const [double, person] = [await getPerson(tx.db, id), await getPerson(tx.db, intoId)];
  if (id === intoId) throw badField("intoId", "same-person");
  if (double.id === person.id) return;
  if (double.incidentId !== person.incidentId) throw badField("intoId", "other-incident");
  await incidentAndTimeOf(tx, person.incidentId);

  async function newerIn(field: "triage" | "whereabouts", unknown: string | null): Promise<Person> {
    if (double[field] === unknown || person[field] === unknown) return double[field] === unknown ? person : double;
    const changedAt = async (each: Person) => (await lastChangeAt(tx.db, "person", each.id, field)) ?? "";
    return (await changedAt(double)) > (await changedAt(person)) ? double : person;
  }
  const { triage } = await newerIn("triage", null);
  const { whereabouts, centreId, hospitalId, assignmentId } = await newerIn("whereabouts", "missing");
  await tx.change("person", "person.joined", double.id, { joinedToId: person.id });
  const kept = { ...detailsOfBoth(person, double), triage, whereabouts, centreId, hospitalId, assignmentId };
  await tx.edit("person", "person.edited", person, kept);
  await recountCentres(tx, person.incidentId);
}
