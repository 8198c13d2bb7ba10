import { ENTITIES, type Entities, type EntityName, type Fields, type Id } from "@gripboard/contract";
import type { Knex } from "knex";
import { z } from "zod";
import { columns, type Db, insertRow, toRow } from "../database/sql.ts";
import { found } from "../refusal.ts";

/* These tables hold the current state that results from the journal: one per entity, with a column per field. */

const IRREGULAR_TABLE_NAMES: { [Name in EntityName]?: string } = {
  process: "incident_processes",
  occupancy: "occupancies",
  weather: "weather",
  hospitalOffer: "hospital_offers",
  phoneCall: "phone_calls",
  pressLine: "press_lines",
};

export const tableOf = (name: EntityName): string => IRREGULAR_TABLE_NAMES[name] ?? `${name}s`;

/** A field that is a set of ids has its own table, so that database constraints can check the ids. */
const ID_SET_TABLES: Record<string, { table: string; owner: string; member: string }> = {
  memberIds: { table: "teamMembers", owner: "teamId", member: "userId" },
  departmentIds: { table: "processDepartments", owner: "processId", member: "departmentId" },
  associatedIds: { table: "associations", owner: "incidentId", member: "otherId" },
};

export function selectEntities<Name extends EntityName>(db: Db, name: Name) {
  const column = (field: string) =>
    ID_SET_TABLES[field]
      ? db.raw("array(select :member: from :table: where :owner: = :id: order by 1) as :field:", {
          ...ID_SET_TABLES[field],
          id: `${tableOf(name)}.id`,
          field,
        })
      : columns(db, [field]);
  const fields = Object.keys(ENTITIES[name].schema.shape);
  return db(tableOf(name)).orderBy("id").select<Entities[Name][]>(fields.flatMap(column));
}

export async function getEntity<Name extends EntityName>(db: Db, name: Name, id: Id): Promise<Entities[Name]> {
  const query: Knex.QueryBuilder = selectEntities(db, name).where("id", id).first();
  return found(await query, name);
}

export async function getEntities<Name extends EntityName>(db: Db, name: Name, ids: Id[]): Promise<Entities[Name][]> {
  const query: Knex.QueryBuilder = selectEntities(db, name).whereRaw("id = any(?)", [ids]);
  return query;
}

const ownColumns = (fields: Fields) =>
  Object.fromEntries(Object.entries(fields).filter(([field]) => !ID_SET_TABLES[field]));

/** Gives each field that was left out the default of its schema. */
export function withDefaults(name: EntityName, fields: object): Fields {
  const defaults = Object.entries(ENTITIES[name].schema.shape).flatMap(([field, schema]) =>
    schema instanceof z.ZodDefault && Reflect.get(fields, field) === undefined
      ? [[field, schema.parse(undefined)]]
      : [],
  );
  return { ...fields, ...Object.fromEntries(defaults) };
}

export async function insertEntity(db: Db, name: EntityName, fields: Fields): Promise<Id> {
  const id = await insertRow(db, tableOf(name), ownColumns(fields));
  await writeSets(db, id, fields);
  return id;
}

export async function updateEntity(db: Db, name: EntityName, id: Id, fields: Fields): Promise<void> {
  const own = ownColumns(fields);
  if (Object.keys(own).length > 0) await db(tableOf(name)).where({ id }).update(toRow(db, own));
  await writeSets(db, id, fields);
}

async function writeSets(db: Db, id: Id, fields: Fields): Promise<void> {
  for (const [field, { table, owner, member }] of Object.entries(ID_SET_TABLES)) {
    const ids = fields[field];
    if (!Array.isArray(ids)) continue;
    await db(table).where(owner, id).delete();
    if (ids.length > 0) await db(table).insert(ids.map((each) => ({ [owner]: id, [member]: each })));
  }
}
