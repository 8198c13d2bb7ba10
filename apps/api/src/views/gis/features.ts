import { type Box, type CollectionName, type GisFeature, type InputOf, instant, instantAt } from "@gripboard/contract";
import type { Knex } from "knex";
import { toSnakeCase } from "../../platform/database/naming.ts";
import type { Db } from "../../platform/database/sql.ts";
import { badField } from "../../platform/refusal.ts";
import { LAYERS } from "./layers.ts";

type Cell = GisFeature["properties"][string];
type FeatureQuery = InputOf<"listFeatures">["query"];

/** A fix has no id column, so its feature id is made of its team and its time. */
const keyColumnsOf = (name: CollectionName) => (name === "team_tracking" ? ["teamId", "observedAt"] : ["id"]);

/** Builds an indexable comparison of a row's key with a feature id. Returns undefined for a malformed id. */
function compareKey(db: Db, name: CollectionName, operator: "=" | ">", id: string): Knex.Raw | undefined {
  if (name !== "team_tracking") return /^\d{1,15}$/.test(id) ? db.raw(`id ${operator} ?::bigint`, id) : undefined;
  const [, teamId, ms] = /^(\d{1,9})-(\d{1,13})$/.exec(id) ?? [];
  const at = ms && instant.safeParse(instantAt(Number(ms))).data;
  return at
    ? db.raw(`(team_id, observed_at) ${operator} (?::integer, ?::timestamptz)`, [Number(teamId), at])
    : undefined;
}

function intersectsBox(db: Db, [west, south, east, north]: Box): Knex.Raw {
  if (west > east)
    return db.raw("(? or ?)", [
      intersectsBox(db, [west, south, 180, north]),
      intersectsBox(db, [-180, south, east, north]),
    ]);
  // An envelope without an area is an invalid polygon. The convex hull of its corners is a valid line or point.
  const shape = db.raw("st_convexhull(st_points(st_makeenvelope(?, ?, ?, ?, 4326)))", [west, south, east, north]);
  return db.raw("st_intersects(geometry, ?)", [shape]);
}

async function readFeatures(query: Knex.QueryBuilder): Promise<GisFeature[]> {
  const rows: { id: GisFeature["id"]; geometry: unknown; shape: GisFeature["geometry"] }[] = await query;
  return rows.map(({ id, shape, geometry: _, ...columns }) => ({
    type: "Feature",
    id,
    geometry: shape,
    properties: Object.fromEntries(Object.entries<Cell>(columns).map(([name, value]) => [toSnakeCase(name), value])),
  }));
}

const selectFeatures = (db: Db, name: CollectionName) =>
  db(`gis.${name}`).select("*", db.raw("st_asgeojson(st_forcepolygonccw(geometry))::json as shape"));

/** Returns up to one feature more than the limit, so that the caller can tell whether there is a next page. */
export function listFeatures(db: Db, name: CollectionName, { limit, bbox, datetime, after }: FeatureQuery) {
  const query = selectFeatures(db, name)
    .orderBy(keyColumnsOf(name))
    .limit(limit + 1);
  if (after !== undefined) {
    const isAfter = compareKey(db, name, ">", after);
    if (!isAfter) throw badField("after", "not-a-feature-id");
    query.where(isAfter);
  }
  if (bbox) query.where(intersectsBox(db, bbox));
  const [begins, ends] = LAYERS[name].period ?? [];
  const [from, to] = datetime ?? [];
  if (begins && to) query.whereRaw("(?? <= ? or ?? is null)", [begins, to, begins]);
  if (ends && from) query.whereRaw("(?? >= ? or ?? is null)", [ends, from, ends]);
  return readFeatures(query);
}

export async function findFeature(db: Db, name: CollectionName, id: string): Promise<GisFeature | undefined> {
  const hasId = compareKey(db, name, "=", id);
  return hasId && (await readFeatures(selectFeatures(db, name).where(hasId)))[0];
}
