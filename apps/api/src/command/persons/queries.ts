import type { Id, Person } from "@gripboard/contract";
import type { Principal } from "../../platform/access/credentials.ts";
import type { Db } from "../../platform/database/sql.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found } from "../../platform/refusal.ts";

export const registerOf = (db: Db, incidentId: Id) => partsOf(db, "person", incidentId).whereNull("joinedToId");

/** Follows a double to the person that it was joined to, since a phone may not have heard of the join. */
export async function getPerson(db: Db, id: Id): Promise<Person> {
  const person = await getEntity(db, "person", id);
  return person.joinedToId ? getPerson(db, person.joinedToId) : person;
}

/** Shows persons of one incident to a reader. A crew that is only linked to it works with the register too. */
export async function presentPersons(db: Db, persons: Person[], who: Principal): Promise<Person[]> {
  const incidentId = persons[0]?.incidentId;
  const isLinked =
    who.role === "field" &&
    who.teamId &&
    incidentId &&
    who.incidentId !== incidentId &&
    (await db("links").where({ incidentId, teamId: who.teamId, endedAt: null }).first("id"));
  const reader = isLinked ? { ...who, incidentId } : who;
  return persons.map((person) => presentEntity("person", person, reader));
}

export const showPerson = async (db: Db, id: Id, who: Principal): Promise<Person> =>
  found((await presentPersons(db, [await getPerson(db, id)], who))[0], "person");
