import type { BodyOf, Id } from "@gripboard/contract";
import { addAudited, editAudited } from "../../platform/journal/audited.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { type DivisionWithGeometry, selfAndAncestorIds } from "./queries.ts";

/* Callers must pass a boundary through `withValidBoundary` before they call these commands. */

export const addDivision = (tx: Tx, division: BodyOf<"createDivision">): Promise<{ id: Id }> =>
  addAudited(tx, "division", division);

export async function editDivision(
  tx: Tx,
  division: DivisionWithGeometry,
  edits: BodyOf<"editDivision">,
): Promise<boolean> {
  const changes = changesIn(edits, division);
  if (changes.parentId && (await selfAndAncestorIds(tx.db, changes.parentId)).includes(division.id))
    throw new Refusal("division-cycle", { name: division.name });
  return editAudited(tx, "division", division.id, changes);
}
