import type { Entry, RegisterKind } from "@gripboard/formats";
import { MAX_REGISTER_FILE_BYTES, readRegister } from "@gripboard/formats";
import type { ImportJob } from "../../platform/imports/job.ts";
import { withValidBoundary } from "./repair.ts";

/** The file's entries, with sound boundaries, and without those that repeat the key of an earlier one. */
export async function entriesOf(job: ImportJob, kind: RegisterKind, keyOf: (entry: Entry) => string | undefined) {
  const { findings } = job.reading;
  const firstRows = new Map<string, number>();
  const entries = [] as Entry[];
  for (const entry of await readRegister(await job.file(MAX_REGISTER_FILE_BYTES), kind, job.reading)) {
    const { row, outline, values } = entry;
    const key = keyOf(entry);
    const first = key && firstRows.get(key.toLowerCase());
    if (first) {
      findings.reject(
        `Skipped the row. It repeats “${(values.callSign ?? key)?.trim().slice(0, 100)}” of row ${first}.`,
        row,
      );
      continue;
    }
    if (key) firstRows.set(key.toLowerCase(), row);
    try {
      const { fields, repaired } = await withValidBoundary(job.services.db, { geometry: outline });
      if (repaired) findings.warn(`The boundary of ${values.name ?? "this row"} was invalid, and was repaired.`, row);
      entries.push({ ...entry, outline: fields.geometry });
    } catch (error) {
      job.skipRow(row, error);
    }
  }
  return entries;
}
