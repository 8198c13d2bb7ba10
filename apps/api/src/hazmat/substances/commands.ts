import type { BodyOf } from "@gripboard/contract";
import { toRow } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";

export async function saveSubstance(tx: Tx, unNumber: string, fields: BodyOf<"saveSubstance">): Promise<void> {
  const hasThresholds = fields.thresholdsPpm.some((ppm) => ppm !== null);
  if (hasThresholds && !fields.molarMassG) throw badField("molarMassG", "molar-mass-needed");
  if (hasThresholds && !fields.thresholdSource) throw badField("thresholdSource", "threshold-source-needed");
  const [{ id }] = await tx
    .db("substances")
    .insert(toRow(tx.db, { unNumber, ...fields }), "id")
    .onConflict("unNumber")
    .merge();
  await tx.audit("substance.edited", id, { unNumber, ...fields });
}
