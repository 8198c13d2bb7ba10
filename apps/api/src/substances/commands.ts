import type { BodyOf } from "@gripboard/contract";
import { toRow } from "../database/sql.ts";
import type { Tx } from "../journal/tx.ts";
import { badField } from "../refusal.ts";

export async function saveSubstance(tx: Tx, unNumber: string, fields: BodyOf<"saveSubstance">): Promise<void> {
  const hasThresholds = fields.thresholdsPpm.some((ppm) => ppm !== null);
  if (hasThresholds && !fields.molarMassG) throw badField("molarMassG", "Thresholds in ppm need the molar mass");
  if (hasThresholds && !fields.thresholdSource) throw badField("thresholdSource", "Say whose thresholds these are");
  const [{ id }] = await tx
    .db("substances")
    .insert(toRow(tx.db, { unNumber, ...fields }), "id")
    .onConflict("unNumber")
    .merge();
  await tx.audit("substance.edited", id, { unNumber, ...fields });
}
