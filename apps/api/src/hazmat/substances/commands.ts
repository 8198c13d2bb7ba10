import type { BodyOf, Labels } from "@gripboard/contract";
import { labelFieldsOf } from "@gripboard/contract";
import { toRow } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { applyLabels } from "../../platform/lookups/labels.ts";
import { badField } from "../../platform/refusal.ts";

export async function saveSubstance(tx: Tx, unNumber: string, request: BodyOf<"saveSubstance">): Promise<void> {
  const existing = await tx.db("substances").where({ unNumber }).first<{ labels: Labels } | undefined>("labels");
  const { labels, logged, otherFields: fields } = applyLabels(request, existing?.labels);
  const hasThresholds = fields.thresholdsPpm.some((ppm) => ppm !== null);
  if (hasThresholds && !fields.molarMassG) throw badField("molarMassG", "molar-mass-needed");
  if (hasThresholds && !fields.thresholdSource) throw badField("thresholdSource", "threshold-source-needed");
  const [{ id }] = await tx
    .db("substances")
    .insert(toRow(tx.db, { unNumber, labels, ...fields }), "id")
    .onConflict("unNumber")
    .merge();
  await tx.audit("substance.edited", id, { unNumber, ...labelFieldsOf(labels), ...logged, ...fields });
}
