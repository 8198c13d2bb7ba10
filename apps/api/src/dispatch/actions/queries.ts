import { type Action, type Id, isOpenAction } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";

/** Returns the action with this id, or the one that took it over in a merge. */
export async function getAction(db: Db, id: Id): Promise<Action> {
  let action = await getEntity(db, "action", id);
  while (action.mergedIntoId) action = await getEntity(db, "action", action.mergedIntoId);
  return action;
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
