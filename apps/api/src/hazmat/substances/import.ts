import { readSubstances } from "@gripboard/formats";
import { rowsOf } from "../../platform/database/sql.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { outcomeOf } from "../../platform/imports/registers.ts";

const NEW_OR_CHANGED = `
  select un_number, jsonb_build_object('en', label) as labels, other_names, gevi_code
  from json_to_recordset(:rows) as given (un_number text, label text, other_names text, gevi_code text)
  where not exists (
    select from substances
    where un_number = given.un_number and other_names = given.other_names and (gevi_code is not null or given.gevi_code is null)
  )`;

const STORE = `
  insert into substances (un_number, labels, other_names, gevi_code) ${NEW_OR_CHANGED}
  on conflict (un_number) do update
    set other_names = excluded.other_names, gevi_code = coalesce(substances.gevi_code, excluded.gevi_code)`;

/** An existing substance keeps its labels, codes and thresholds, and gains the file's names as search terms. */
export async function importSubstances(job: ImportJob): Promise<Imported> {
  const { db } = job.services;
  const substances = await readSubstances(await job.file(), job.readContext);
  const rows = JSON.stringify(
    substances.map(({ unNumber, names, geviCodes }) => ({
      un_number: unNumber,
      label: names[0],
      other_names: names.join("\n"),
      gevi_code: geviCodes.join(", ") || null,
    })),
  );
  const known = new Set((await db("substances").select("unNumber")).map(({ unNumber }) => unNumber));
  const changed = new Set(
    (await rowsOf<{ unNumber: string }>(db, NEW_OR_CHANGED, { rows })).map(({ unNumber }) => unNumber),
  );
  for (const { row, unNumber, names } of substances) {
    const outcome = known.has(unNumber) ? outcomeOf(changed.has(unNumber)) : "new";
    job.addRow({ row, label: `UN ${unNumber} ${names[0]}`, outcome, geometry: null });
  }
  if (changed.size > 0 && !job.options.dryRun) {
    await job.finish(
      (tx) => tx.audit("substance.imported", 0, { substances: changed.size }),
      (transaction) => transaction.raw(STORE, { rows }),
    );
  }
  return job.summary("substance");
}
