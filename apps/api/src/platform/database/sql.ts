import type { Box, Id, List, Paging } from "@gripboard/contract";
import type { Knex } from "knex";
import knexPostgis from "knex-postgis";
import PQueue from "p-queue";
import { toSnakeCase } from "./naming.ts";

/** The pool, or a transaction. The embedded database has one connection, so a transaction must never use the pool. */
export type Db = Knex;

const WGS84 = 4326;

const functionsByClient = new WeakMap<object, knexPostgis.KnexPostgis>();

function st(db: Db): knexPostgis.KnexPostgis {
  const functions = functionsByClient.get(db.client) ?? knexPostgis(db);
  functionsByClient.set(db.client, functions);
  return functions;
}

export const inBox = (db: Db, column: string, box: Box): Knex.Raw =>
  st(db).boundingBoxIntersects(column, st(db).makeEnvelope(...box, WGS84));

/** The index compares boxes in single precision, so the exact coordinates are compared as well. */
export const pointInBox = (db: Db, column: string, box: Box): Knex.Raw =>
  db.raw("? and ? between ? and ? and ? between ? and ?", [
    inBox(db, column, box),
    st(db).x(column),
    box[0],
    box[2],
    st(db).y(column),
    box[1],
    box[3],
  ]);

const GEOMETRY_COLUMNS = ["location", "origin", "geometry", "measuredLocation", "formerLocation", "footprint"];

/** A select list in which geometry comes out as GeoJSON. */
export const columns = (db: Db, names: readonly string[]): (string | Knex.Raw)[] =>
  names.map((name) =>
    GEOMETRY_COLUMNS.includes(name) ? db.raw("?::json as ??", [st(db).asGeoJSON(db.ref(name)), name]) : name,
  );

/**
 * Converts fields to values that knex can write. Arrays become JSON, since the driver would send them as SQL arrays.
 */
export function toRow(db: Db, fields: object): Record<string, unknown> {
  const toColumnValue = (name: string, value: unknown) => {
    // knex-postgis would check the shape again with a parser that takes 2 kB of memory for each point.
    if (value && GEOMETRY_COLUMNS.includes(name)) return db.raw("st_geomfromgeojson(?::text)", JSON.stringify(value));
    return Array.isArray(value) ? JSON.stringify(value) : value;
  };
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, toColumnValue(name, value)]));
}

export async function insertRow(db: Db, table: string, fields: object): Promise<Id> {
  const [{ id }] = await db(table).insert(toRow(db, fields), "id");
  return id;
}

export async function rowsOf<Row>(db: Db, sql: string, bindings: Knex.ValueDict = {}): Promise<Row[]> {
  const { rows } = await db.raw<{ rows: Row[] }>(sql, bindings);
  return rows;
}

const statementNames = new Map<string, string>();

/** As `rowsOf`, for a fixed text that runs so often that PostgreSQL should parse it only once for each connection. */
export async function preparedRowsOf<Row>(db: Db, sql: string, bindings: Knex.ValueDict = {}): Promise<Row[]> {
  const name = statementNames.get(sql) ?? `statement-${statementNames.size}`;
  statementNames.set(sql, name);
  const { rows } = await db.raw<{ rows: Row[] }>(sql, bindings).options({ name });
  return rows;
}

/** Makes a page from up to `limit + 1` items. The extra one only shows that there is a next page. */
export function toPage<Item>(items: Item[], limit: number, keyOf: (item: Item) => number): List<Item> {
  const last = items[limit - 1];
  return { items: items.slice(0, limit), next: items.length > limit && last ? keyOf(last) : null };
}

export async function pageOf<Item extends { id: Id }>(
  query: Knex.QueryBuilder,
  { limit, after = 0 }: Paging,
): Promise<List<Item>> {
  const items: Item[] = await query
    .whereRaw("id > ?::bigint", after)
    .orderBy("id")
    .limit(limit + 1);
  return toPage(items, limit, (item) => item.id);
}

/** Long reads take at most this many of the pool's connections, so that a call or a signal always finds one. */
const MAX_SNAPSHOTS = 6;

const snapshotQueues = new WeakMap<Db, PQueue>();

/** Runs several reads against one consistent snapshot of the database. */
export function inSnapshot<Result>(db: Db, read: (snapshot: Db) => Promise<Result>): Promise<Result> {
  const queue = snapshotQueues.get(db) ?? new PQueue({ concurrency: MAX_SNAPSHOTS });
  snapshotQueues.set(db, queue);
  return queue.add(() => db.transaction(read, { isolationLevel: "repeatable read", readOnly: true }));
}

export async function updateRow(db: Db, table: string, id: Id, fields: object): Promise<void> {
  if (Object.keys(fields).length > 0) await db(table).where({ id }).update(toRow(db, fields));
}

/**
 * Inserts many rows that have the same fields and no geometry, and gives their ids in order. They travel as one JSON
 * value, which is several times quicker than binding each field.
 */
export async function insertRows(db: Db, table: string, rows: object[], key = "id"): Promise<Id[]> {
  if (rows.length === 0) return [];
  const fields = Object.keys(rows[0] ?? {});
  const names = fields.map(toSnakeCase);
  const records = rows.map((row) =>
    Object.fromEntries(fields.map((field, at) => [names[at], Reflect.get(row, field)])),
  );
  const { rows: inserted } = await db.raw<{ rows: { id: Id }[] }>(
    "insert into ?? (??) select ?? from json_populate_recordset(null::??, ?::text::json) returning ?? as id",
    [table, names, names, table, JSON.stringify(records), key],
  );
  return inserted.map(({ id }) => id);
}
