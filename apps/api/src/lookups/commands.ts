import type { BodyOf, LookupList } from "@gripboard/contract";
import type { Tx } from "../journal/tx.ts";
import { found } from "../refusal.ts";
import { tableOf } from "./queries.ts";

export async function editValue(tx: Tx, list: LookupList, code: string, edits: BodyOf<"editLookupValue">) {
  if (Object.keys(edits).length === 0) return;
  const [value] = await tx.db(tableOf(list)).where({ code }).update(edits, ["id"]);
  await tx.audit("lookup.edited", found(value, "lookup value").id, { list, code, ...edits });
}
