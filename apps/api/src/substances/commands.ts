import type { BodyOf, ImportResult } from "@gripboard/contract";
import { MAX_SUBSTANCE_FILE_BYTES, readSubstances } from "@gripboard/formats";
import { type Db, rowsOf, toRow } from "../database/sql.ts";
import type { Context } from "../http/handlers.ts";
import { readUpload } from "../http/upload.ts";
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

const NEWS = `
  select un_number, label, label as label_nl, other_names, gevi_code
  from json_to_recordset(:rows) as given (un_number text, label text, other_names text, gevi_code text)
  where not exists (
    select from substances
    where un_number = given.un_number and other_names = given.other_names and (gevi_code is not null or given.gevi_code is null)
  )`;

const STORE = `
  insert into substances (un_number, label_en, label_nl, other_names, gevi_code) ${NEWS}
  on conflict (un_number) do update
    set other_names = excluded.other_names, gevi_code = coalesce(substances.gevi_code, excluded.gevi_code)
  returning id`;

/** A substance that is there already keeps its labels, codes and thresholds, and can be found by the table's names too. */
export async function importSubstances(db: Db, { request, write }: Context, dryRun: boolean): Promise<ImportResult> {
  const { substances, skipped, warnings } = await readSubstances(await readUpload(request, MAX_SUBSTANCE_FILE_BYTES));
  const rows = JSON.stringify(
    substances.map(({ unNumber, names, geviCodes }) => ({
      un_number: unNumber,
      label: names[0],
      other_names: names.join("\n"),
      gevi_code: geviCodes.join(", ") || null,
    })),
  );
  const { length: imported } = await rowsOf(db, dryRun ? NEWS : STORE, { rows });
  if (imported > 0 && !dryRun) await write((tx) => tx.audit("substance.imported", 0, { substances: imported }));
  return {
    imported,
    skipped: skipped + substances.length - imported,
    warnings,
    ...(dryRun && { preview: { substance: imported } }),
  };
}
