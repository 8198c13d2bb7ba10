import {
  drawnOutline,
  floorOf,
  type Id,
  type LookupList,
  type Lookups,
  MAX_PLAN_ITEMS,
  type NewPlanItem,
  newPlanItem,
  type ValueOf,
} from "@gripboard/contract";
import { checkShape } from "../../geo/outlines/repair.ts";
import { type Db, insertRow, rowsOf, toRow } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { knownValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { getSettings } from "../../platform/settings/queries.ts";
import { getItem, getPlanRecord, ITEM_FIELDS, readItems } from "./queries.ts";

/**
 * Validates an item before it is stored. Retired lookup values are accepted, so that an old item can still be moved.
 */
export async function checkItem(db: Db, item: NewPlanItem, lists?: Lookups): Promise<NewPlanItem> {
  async function lookUp<List extends LookupList>(list: List, code: string, path: string): Promise<ValueOf<List>> {
    const values: ValueOf<List>[] = lists?.[list] ?? [];
    return values.find((value) => value.code === code) ?? knownValue(db, list, code, path);
  }
  if (item.kind === "symbol") {
    const expected = (await lookUp("plan-symbols", item.type, "type")).family === "route" ? "LineString" : "Point";
    if (item.geometry.type !== expected)
      throw badField("geometry", expected === "Point" ? "expected-point" : "expected-line");
    return item;
  }
  if (item.kind === "substance") {
    if (!item.label && !item.unNumber) throw badField("label", "substance-needs-name");
    if (item.unit) await lookUp("stock-units", item.unit, "unit");
    if (item.state) await lookUp("stock-states", item.state, "state");
    for (const kind of new Set(item.circles.map((circle) => circle.kind)))
      await lookUp("damage-kinds", kind, "circles");
    return item;
  }
  return { ...item, geometry: (await checkShape(db, item.geometry)).geometry };
}

/** Inserts the items of an import. It takes the lookup lists, because a query for each item would be too slow. */
export async function insertItems(tx: Tx, planId: Id, items: NewPlanItem[], lists: Lookups): Promise<void> {
  const rows: object[] = [];
  for (const item of items) rows.push(toRow(tx.db, { ...(await checkItem(tx.db, item, lists)), planId }));
  if (rows.length > 0) await tx.db("planItems").insert(rows);
}

/** Runs after every change to a plan's items. It checks their number and floors, and recalculates the footprint. */
export async function finishItemChange(tx: Tx, planId: Id): Promise<void> {
  const [{ count, floor } = { count: 0, floor: null }] = await rowsOf<{ count: number; floor: number | null }>(
    tx.db,
    `select count(*)::integer as count,
       min(floor) filter (where floor not in (select floor from plan_items where plan_id = :planId and kind = 'floor')) as floor
     from plan_items where plan_id = :planId`,
    { planId },
  );
  if (count > MAX_PLAN_ITEMS) throw badField("kind", "too-many-plan-items", { limit: MAX_PLAN_ITEMS });
  if (floor !== null) throw new Refusal("floor-in-use", { floor });
  await tx.db.raw(
    `update plans set updated_at = :now, footprint = (
       select st_multi(st_union(geometry)) from plan_items
       where plan_id = :planId and kind in ('terrain', 'building', 'floor')
       group by kind order by array_position(array['terrain', 'building', 'floor'], kind) limit 1
     ) where id = :planId`,
    { planId, now: tx.now },
  );
}

async function checkFloor(tx: Tx, planId: Id, item: NewPlanItem): Promise<void> {
  const floor = floorOf(item);
  if (
    item.kind !== "floor" &&
    floor !== null &&
    !(await tx.db("planItems").where({ planId, kind: "floor", floor }).first("id"))
  )
    throw badField("floor", "no-such-floor", { floor });
}

export async function addItem(tx: Tx, planId: Id, item: NewPlanItem): Promise<{ id: Id }> {
  await getPlanRecord(tx.db, planId);
  await checkFloor(tx, planId, item);
  const id = await insertRow(tx.db, "planItems", { ...item, planId });
  await finishItemChange(tx, planId);
  await tx.audit("plan.item-saved", planId, { ...item, id });
  return { id };
}

const EMPTY_COLUMNS = Object.fromEntries(ITEM_FIELDS.filter((field) => field !== "id").map((field) => [field, null]));

export async function replaceItem(tx: Tx, id: Id, item: NewPlanItem): Promise<void> {
  const { planId, item: before } = await getItem(tx.db, id);
  await checkFloor(tx, planId, item);
  await tx
    .db("planItems")
    .where({ id })
    .update(toRow(tx.db, { ...EMPTY_COLUMNS, ...item }));
  if (before.kind === "floor" && item.kind === "floor") await renumberFloor(tx, planId, before.floor, item.floor);
  await finishItemChange(tx, planId);
  await tx.audit("plan.item-saved", planId, { ...item, id });
}

/** The things on a floor get its new number, unless another outline of that floor remains. */
async function renumberFloor(tx: Tx, planId: Id, from: number, to: number): Promise<void> {
  const onFloor = () => tx.db("planItems").where({ planId, floor: from });
  if (await onFloor().where({ kind: "floor" }).first("id")) return;
  for (const { item } of await readItems(tx.db, (items) => items.where({ planId, floor: from })))
    await tx.audit("plan.item-saved", planId, { ...item, floor: to });
  await onFloor().update({ floor: to });
}

export async function removeItem(tx: Tx, id: Id): Promise<void> {
  const { planId, item } = await getItem(tx.db, id);
  await tx.db("planItems").where({ id }).delete();
  await finishItemChange(tx, planId);
  await tx.audit("plan.item-removed", planId, item);
}

export async function generateTerrain(tx: Tx, planId: Id): Promise<void> {
  await getPlanRecord(tx.db, planId);
  const [buffered] = await rowsOf<{ geometry: unknown }>(
    tx.db,
    `select st_asgeojson(st_buffer(st_union(geometry)::geography, :marginM::float8, 8), 7)::json as geometry
     from plan_items where plan_id = :planId and kind in ('building', 'floor')`,
    { planId, marginM: (await getSettings(tx.db)).terrainMarginM },
  );
  if (!buffered?.geometry) throw new Refusal("no-building");
  const { data: geometry } = drawnOutline.safeParse(buffered.geometry);
  if (!geometry) throw badField("geometry", "terrain-too-detailed");
  for (const { id } of await tx.db("planItems").where({ planId, kind: "terrain" }).select("id"))
    await removeItem(tx, id);
  await addItem(tx, planId, await checkItem(tx.db, newPlanItem.parse({ kind: "terrain", geometry })));
}
