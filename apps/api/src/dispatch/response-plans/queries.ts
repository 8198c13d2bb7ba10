import { type Call, type PlanLists, type RankedCall, responseOfCall } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectValues } from "../../platform/lookups/queries.ts";

/** Of the call types, it reads only the given ones. */
export const loadPlanLists = async (db: Db, callTypes: (string | null | undefined)[] = []): Promise<PlanLists> => ({
  "call-types": await selectValues(db, "call-types").whereRaw("code = any(?)", [
    callTypes.flatMap((type) => type ?? []),
  ]),
  "action-kinds": await selectValues(db, "action-kinds"),
  "team-types": await selectValues(db, "team-types"),
  priorities: await selectValues(db, "priorities"),
  scales: await selectValues(db, "scales"),
});

export async function rankCalls(db: Db, calls: Call[]): Promise<RankedCall[]> {
  if (calls.length === 0) return [];
  const lists = await loadPlanLists(db, [...new Set(calls.map(({ type, prepared }) => prepared?.type ?? type))]);
  return calls.map((call) => ({ ...call, ...responseOfCall(call, lists) }));
}
