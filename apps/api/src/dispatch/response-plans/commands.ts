import type { PlannedAction } from "@gripboard/contract";
import type { Tx } from "../../platform/journal/tx.ts";
import { storeValue } from "../../platform/lookups/commands.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { checkAction } from "../actions/checks.ts";

export async function setResponsePlan(tx: Tx, type: string, scale: string, actions: PlannedAction[]): Promise<void> {
  const { plans } = await getValue(tx.db, "call-types", type);
  await getValue(tx.db, "scales", scale);
  for (const [index, action] of actions.entries()) {
    const path = `actions.${index}.`;
    if (actions.findIndex(({ kind }) => kind === action.kind) < index) throw badField(`${path}kind`, "twice-in-plan");
    await checkAction(tx.db, action, path);
  }
  await storeValue(tx, "call-types", type, { plans: { ...plans, [scale]: actions } });
}
