import { ENTITY_SCHEMAS, type Entities, type EntityName, type Fields, type Id } from "@gripboard/contract";
import type { Knex } from "knex";
import { columns, type Db, insertRow, toRow } from "../database/sql.ts";
import { found } from "../refusal.ts";

/*
 * The tables that hold the current fold of the journal: one per entity, with a column per field.
 * Only a team's members have a table of their own, so that the database can keep a user to one team.
 */

const tableOf = (name: EntityName) => `${name}s`;

const MEMBER_IDS = "array(select user_id from team_members where team_id = teams.id order by 1) as member_ids";

export function selectEntities<Name extends EntityName>(db: Db, name: Name) {
  const fields = columns(db, Object.keys(ENTITY_SCHEMAS[name].shape));
  return db(tableOf(name))
    .orderBy("id")
    .select<Entities[Name][]>(fields.map((field) => (field === "memberIds" ? db.raw(MEMBER_IDS) : field)));
}

export async function getEntity<Name extends EntityName>(db: Db, name: Name, id: Id): Promise<Entities[Name]> {
  const query: Knex.QueryBuilder = selectEntities(db, name).where("id", id).first();
  return found(await query, name);
}

export async function insertEntity(db: Db, name: EntityName, { memberIds, ...fields }: Fields): Promise<Id> {
  const id = await insertRow(db, tableOf(name), fields);
  if (Array.isArray(memberIds)) await setMembers(db, id, memberIds);
  return id;
}

export async function updateEntity(db: Db, name: EntityName, id: Id, { memberIds, ...fields }: Fields): Promise<void> {
  if (Object.keys(fields).length > 0) await db(tableOf(name)).where({ id }).update(toRow(db, fields));
  if (Array.isArray(memberIds)) await setMembers(db, id, memberIds);
}

async function setMembers(db: Db, teamId: Id, userIds: Id[]): Promise<void> {
  await db("teamMembers").where({ teamId }).delete();
  if (userIds.length > 0) await db("teamMembers").insert(userIds.map((userId) => ({ teamId, userId })));
}
