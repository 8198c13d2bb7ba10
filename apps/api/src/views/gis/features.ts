import { type Box, type CollectionName, type GisFeature, type InputOf, instant, instantAt } from "@gripboard/contract";
import type { Knex } from "knex";
import { toSnakeCase } from "../../platform/database/naming.ts";
import type { Db } from "../../platform/database/sql.ts";
import { badField } from "../../platform/refusal.ts";
import { LAYERS } from "./layers.ts";

type Cell = GisFeature["properties"][string];
type Wish = InputOf<"listFeatures">["query"];

/** A fix has no number, so its id is made of the key of its table. */
const keyColumnsOf = (name: CollectionName) => (name === "team_tracking" ? ["teamId", "observedAt"] : ["id"]);

/** Compares a row's key with that of an id, in a way that an index can serve. Gives nothing for what is no id. */
function compareKey(db: Db, name: CollectionName, operator: "=" | ">", id: string): Knex.Raw | undefined {
  if (name !== "team_tracking") return /^\d{1,15}$/.test(id) ? db.raw(`id ${operator} ?::bigint`, id) : undefined;
  const [, teamId, ms] = /^(\d{1,9})-(\d{1,13})$/.exec(id) ?? [];
  const at = ms && instant.safeParse(instantAt(Number(ms))).data;
  return at
    ? db.raw(`(team_id, observed_at) ${operator} (?::integer, ?::timestamptz)`, [Number(teamId), at])
    : undefined;
}

function touching(db: Db, [west, south, east, north]: Box): Knex.Raw {
  if (west > east)
    return db.raw("(? or ?)", [touching(db, [west, south, 180, north]), touching(db, [-180, south, east, north])]);
  // An envelope without an area is an invalid polygon, where this gives a line or a point.
  const shape = db.raw("st_convexhull(st_points(st_makeenvelope(?, ?, ?, ?, 4326)))", [west, south, east, north]);
  return db.raw("st_intersects(geometry, ?)", [shape]);
}

async function read(query: Knex.QueryBuilder): Promise<GisFeature[]> {
  const rows: { id: GisFeature["id"]; geometry: unknown; shape: GisFeature["geometry"] }[] = await query;
  return rows.map(({ id, shape, geometry: _, ...columns }) => ({
    type: "Feature",
    id,
    geometry: shape,
    properties: Object.fromEntries(Object.entries<Cell>(columns).map(([name, value]) => [toSnakeCase(name), value])),
  }));
}

const select = (db: Db, name: CollectionName) =>
  db(`gis.${name}`).select("*", db.raw("st_asgeojson(st_forcepolygonccw(geometry))::json as shape"));

/** Gives up to one more than the limit, to show that there is a next page. */
export function listFeatures(db: Db, name: CollectionName, { limit, bbox, datetime, after }: Wish) {
  const query = select(db, name)
    .orderBy(keyColumnsOf(name))
    .limit(limit + 1);
  if (after !== undefined) {
    const beyond = compareKey(db, name, ">", after);
    if (!beyond) throw badField("after", "not-a-feature-id");
    query.where(beyond);
  }
  if (bbox) query.where(touching(db, bbox));
  const [begins, ends] = LAYERS[name].period ?? [];
  const [from, to] = datetime ?? [];
  if (begins && to) query.whereRaw("(?? <= ? or ?? is null)", [begins, to, begins]);
  if (ends && from) query.whereRaw("(?? >= ? or ?? is null)", [ends, from, ends]);
  return read(query);
}

export async function findFeature(db: Db, name: CollectionName, id: string): Promise<GisFeature | undefined> {
  const same = compareKey(db, name, "=", id);
  return same && (await read(select(db, name).where(same)))[0];
}
