import {
  type Id,
  instantAt,
  type LonLat,
  NEAR_PLAN_M,
  type Plan,
  type PlanItem,
  planItem,
  planRecord,
  type ResponseOf,
} from "@gripboard/contract";
import { IN_SERVICE } from "../../geo/maps/queries.ts";
import { regionFilter } from "../../geo/regions/membership.ts";
import { columns, type Db, rowsOf } from "../../platform/database/sql.ts";
import { isPlanner } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { found } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";

export type PlanRecord = Pick<Plan, keyof typeof planRecord.shape>;

export const selectPlans = (db: Db) => db("plans").select<PlanRecord[]>(columns(db, Object.keys(planRecord.shape)));

export const getPlanRecord = async (db: Db, id: Id): Promise<PlanRecord> =>
  found((await selectPlans(db).where({ id }))[0], "plan");

const FIELDS_OF_KIND = new Map<unknown, string[]>(
  planItem.options.map(({ shape }) => [shape.kind.value, Object.keys(shape)]),
);

export const ITEM_FIELDS = [...new Set([...FIELDS_OF_KIND.values()].flat())];

/** The table has the columns of every kind of item, so each row is reduced to the fields of its own kind. */
export async function readItems(
  db: Db,
  applyFilter: (query: ReturnType<Db>) => unknown,
): Promise<{ planId: Id; item: PlanItem }[]> {
  const query = db("planItems")
    .orderBy("id")
    .select(columns(db, ["planId", ...ITEM_FIELDS]));
  applyFilter(query);
  return (await query).map((row) => ({
    planId: row.planId,
    item: planItem.parse(Object.fromEntries((FIELDS_OF_KIND.get(row.kind) ?? []).map((field) => [field, row[field]]))),
  }));
}

export const getItem = async (db: Db, id: Id) =>
  found((await readItems(db, (items) => items.where({ id })))[0], "item");

export const itemsOfPlan = async (db: Db, planId: Id): Promise<PlanItem[]> =>
  (await readItems(db, (items) => items.where({ planId }))).map(({ item }) => item);

type PlanFilter = {
  id?: Id;
  region?: Id;
  near?: LonLat;
  radiusM?: number;
  current?: boolean;
  after?: number;
  limit: number;
  /** How many of the plans come with all their items. */
  whole?: number;
};

/** Returns the plans that a reader may see. Beyond the first `whole`, their items are limited to substances and threats. */
export async function readPlans(
  { db, clock }: Services<"db" | "clock">,
  who: Pick<Reader, "role">,
  filter: PlanFilter,
): Promise<Plan[]> {
  const { id, near, radiusM = NEAR_PLAN_M, current, after, limit, whole = 0 } = filter;
  const isCurrent = db.raw("plan_is_current(status, valid_from, valid_to, ?)", instantAt(clock()));
  const point = db.raw("st_point(?, ?, 4326)::geography", near ?? [0, 0]);
  const distance = db.raw(
    "round(least(st_distance(location::geography, :point), st_distance(footprint::geography, :point)))",
    { point },
  );
  const query = selectPlans(db)
    .select<Omit<Plan, "items">[]>(
      db.raw(
        "? as current, exists (select from plan_secrets where plan_id = id) as has_private_info, ? as distance_m",
        [isCurrent, near ? distance : db.raw("null")],
      ),
    )
    .limit(limit);
  // A scene can lie within several terrains, and the plan for its own address then comes first.
  if (near) query.orderByRaw("distance_m, st_distance(location::geography, ?)", [point]);
  query.orderBy("id");
  if (!isPlanner(who)) query.whereRaw("?", isCurrent);
  if (current !== undefined) query.whereRaw("? = ?", [isCurrent, current]);
  query.whereRaw((await regionFilter(db, filter.region))("plans.location"));
  if (id) query.where({ id });
  if (after) query.whereRaw("id > ?::bigint", after);
  if (near)
    query.whereRaw(
      "(st_dwithin(location::geography, :point, :radiusM) or st_dwithin(footprint::geography, :point, :radiusM))",
      { point, radiusM },
    );

  const plans = new Map(
    (await query).map((plan): [Id, Plan] => [
      plan.id,
      { ...plan, items: [], ...(who.role === "viewer" && { contacts: [] }) },
    ]),
  );
  if (plans.size === 0) return [];
  const items = await readItems(db, (all) => {
    all.whereIn("planId", [...plans.keys()]);
    all.whereRaw(
      "(plan_id = any(?) or kind = 'substance' or type in (select code from plan_symbols where family = 'threat'))",
      [[...plans.keys()].slice(0, whole)],
    );
  });
  for (const { planId, item } of items) plans.get(planId)?.items.push(item);
  return [...plans.values()];
}

const BUILDING_WITHIN_M = 100;

/** The index orders by distance in degrees, which differs a little from metres, so the nearest 20 are compared. */
export async function nearestBuilding(db: Db, [lon, lat]: LonLat): Promise<ResponseOf<"getNearestBuilding">> {
  const [building = null] = await rowsOf<NonNullable<ResponseOf<"getNearestBuilding">["building"]>>(
    db,
    `select st_asgeojson(geometry, 7)::json as geometry, round(metres) as "distanceM"
     from (
       select geometry, st_distance(geometry::geography, st_point(:lon, :lat, 4326)::geography) as metres
       from map_shapes
       where ${IN_SERVICE} and layer = 'building' and st_dimension(geometry) = 2
         and geometry && st_expand(st_point(:lon, :lat, 4326), 0.005)
       order by geometry <-> st_point(:lon, :lat, 4326) limit 20
     ) near
     where metres <= ${BUILDING_WITHIN_M} order by metres limit 1`,
    { lon, lat },
  );
  return { building };
}
