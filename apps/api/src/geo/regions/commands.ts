import type { BodyOf, Id, Region } from "@gripboard/contract";
import { addAudited, editAudited } from "../../platform/journal/audited.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { partsOfRegion } from "./membership.ts";

/* Callers must pass a boundary through `withValidBoundary` before they call these commands. */

type Fields = BodyOf<"editRegion">;

const NO_SHAPE = { geometry: null, location: null, radiusM: null, divisionId: null };

function checkMenu({ inMenu, label }: Fields): void {
  if (inMenu && !label) throw badField("label", "region-needs-label");
}

async function setMembers(tx: Tx, { id, name }: { id: Id; name: string }, regionIds: Id[] = []): Promise<void> {
  await tx.db("regionMembers").where({ groupId: id }).delete();
  if (regionIds.length === 0) return;
  const memberIds = [...new Set(regionIds)].sort((a, b) => a - b);
  if ((await tx.db("regions").whereIn("id", memberIds).pluck("id")).length < memberIds.length)
    throw badField("shape.regionIds", "unknown-region");
  for (const memberId of memberIds) {
    if ((await partsOfRegion(tx.db, memberId)).regionIds.includes(id)) throw new Refusal("region-cycle", { name });
  }
  await tx.db("regionMembers").insert(memberIds.map((memberId) => ({ groupId: id, memberId })));
  await tx.audit("region.edited", id, { regionIds: memberIds });
}

export async function addRegion(tx: Tx, { shape, ...fields }: BodyOf<"createRegion">): Promise<{ id: Id }> {
  checkMenu(fields);
  const { regionIds, ...shapeColumns } = shape;
  const { id } = await addAudited(tx, "region", { ...fields, ...shapeColumns });
  await setMembers(tx, { id, name: fields.name }, regionIds);
  return { id };
}

export async function editRegion(tx: Tx, region: Region, edits: Fields): Promise<boolean> {
  const { shape, ...changes } = changesIn(edits, region);
  checkMenu({ ...region, ...changes });
  if (!shape) return editAudited(tx, "region", region.id, changes);
  const { regionIds, ...shapeColumns } = shape;
  await setMembers(tx, region, regionIds);
  return editAudited(tx, "region", region.id, { ...changes, ...NO_SHAPE, ...shapeColumns });
}
