import type { Id, Person } from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import type { Db } from "../../platform/database/sql.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found } from "../../platform/refusal.ts";

const SERVICES_WITH_NAMES = ["medical", "civil-defence"];

export const registerOf = (db: Db, incidentId: Id) => partsOf(db, "person", incidentId).whereNull("joinedToId");

/** Follows a double to the person that it was joined to, since a phone may not have heard of the join. */
export async function getPerson(db: Db, id: Id): Promise<Person> {
  const person = await getEntity(db, "person", id);
  return person.joinedToId ? getPerson(db, person.joinedToId) : person;
}

export async function isCrewWithNames(db: Db, teamId: Id | null): Promise<boolean> {
  const team = await db("teams").join("teamTypes", "teamTypes.code", "type").where("teams.id", teamId).first("service");
  return SERVICES_WITH_NAMES.includes(team?.service);
}

/**
 * Shows persons of one incident to a reader. A crew that is sent or linked to it reads tags and places. It reads names if
 * it is of a service that cares for people, and otherwise only those that the reader entered.
 */
export async function presentPersons(db: Db, persons: Person[], who: Principal): Promise<Person[]> {
  const incidentId = persons[0]?.incidentId;
  const isLinked = () => db("links").where({ incidentId, teamId: who.teamId, endedAt: null }).first("id");
  const isCrew =
    who.role === "field" && who.teamId && incidentId && (who.incidentId === incidentId || (await isLinked()));
  if (!isCrew || who.scope === "calls") return persons.map((person) => presentEntity("person", person, who));
  if (await isCrewWithNames(db, who.teamId)) return persons;
  return persons.map(({ name, ...person }) => (person.enteredById === who.userId ? { ...person, name } : person));
}

export const showPerson = async (db: Db, id: Id, who: Principal): Promise<Person> =>
  found((await presentPersons(db, [await getPerson(db, id)], who))[0], "person");
