import { type Action, type Id, isOpenAction } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { found, Refusal } from "../../platform/refusal.ts";

export const NOT_HELD = { heldAt: null, heldUntil: null, holdReason: null };

/** Returns the action with this id, or the one that took it over in a merge. */
export async function getAction(db: Db, id: Id): Promise<Action> {
  let action = await getEntity(db, "action", id);
  while (action.mergedIntoId) action = await getEntity(db, "action", action.mergedIntoId);
  return action;
}

/** As `getAction`, for many. They keep their order, and each comes once. */
export async function getActions(db: Db, ids: Id[]): Promise<Action[]> {
  const stored = new Map(
    (await selectEntities(db, "action").whereRaw("id = any(?)", [ids])).map((each) => [each.id, each]),
  );
  const actions = new Map<Id, Action>();
  for (const id of ids) {
    const own = found(stored.get(id), "action");
    const action = own.mergedIntoId ? await getAction(db, own.mergedIntoId) : own;
    actions.set(action.id, action);
  }
  return [...actions.values()];
}

export async function getOpenAction(db: Db, id: Id): Promise<Action> {
  const action = await getAction(db, id);
  if (!isOpenAction(action)) throw new Refusal("action-ended");
  return action;
}

export const serviceOf = async (db: Db, action: Action): Promise<string> =>
  (await getValue(db, "action-kinds", action.kind)).service;

export const urgencyOf = async (db: Db, priority: string): Promise<number> =>
  (await getValue(db, "priorities", priority)).urgency;

/** A dispatcher who is limited to some services can raise an action for any, and only change or end their own. */
export async function refuseOtherActions(db: Db, { role, services }: Reader, ids: Id[]): Promise<void> {
  if (!services || role === "field") return;
  const otherKinds = db("actionKinds").select("code").whereNotIn("service", services);
  if (await db("actions").whereRaw("id = any(?)", [ids]).whereIn("kind", otherKinds).first("id"))
    throw new Refusal("not-your-action");
}
