import { type BodyOf, type LookupList, lookups, type PlannedAction } from "@gripboard/contract";
import { checkAction } from "../actions/checks.ts";
import type { Tx } from "../journal/tx.ts";
import { badField, found } from "../refusal.ts";
import { getValue, tableOf } from "./queries.ts";

export async function editValue(tx: Tx, list: LookupList, code: string, edits: BodyOf<"editLookupValue">) {
  const foreign = Object.keys(edits).find((field) => !(field in lookups.shape[list].element.shape));
  if (foreign) throw badField(foreign, `The list ${list} has no such field`);
  if (Object.keys(edits).length > 0) await store(tx, list, code, edits);
}

export async function setResponsePlan(tx: Tx, type: string, scale: string, actions: PlannedAction[]): Promise<void> {
  const { plans } = await getValue(tx.db, "call-types", type);
  await getValue(tx.db, "scales", scale);
  for (const [index, action] of actions.entries()) {
    const path = `actions.${index}.`;
    if (actions.findIndex(({ kind }) => kind === action.kind) < index)
      throw badField(`${path}kind`, "Stands in the plan twice");
    await checkAction(tx.db, action, path);
  }
  await store(tx, "call-types", type, { plans: { ...plans, [scale]: actions } });
}

async function store(tx: Tx, list: LookupList, code: string, edits: object): Promise<void> {
  const [value] = await tx.db(tableOf(list)).where({ code }).update(edits, ["id"]);
  await tx.audit("lookup.edited", found(value, "lookup value").id, { list, code, ...edits });
}
