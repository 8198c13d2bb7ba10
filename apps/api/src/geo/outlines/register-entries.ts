import { message } from "@gripboard/contract";
import type { RegisterEntry, RegisterKind } from "@gripboard/formats";
import { readRegister } from "@gripboard/formats";
import type { ImportJob } from "../../platform/imports/job.ts";
import { withValidBoundary } from "./repair.ts";

/** Reads the file's entries and repairs their boundaries. An entry that repeats an earlier entry's key is rejected. */
export async function readRegisterEntries(
  job: ImportJob,
  kind: RegisterKind,
  keyOf: (entry: RegisterEntry) => string | undefined,
) {
  const firstRows = new Map<string, number>();
  const entries: RegisterEntry[] = [];
  for (const entry of await readRegister(await job.file(), kind, job.readContext)) {
    const { row, outline, values } = entry;
    const key = keyOf(entry);
    const first = key && firstRows.get(key.toLowerCase());
    if (first) {
      job.diagnostics.reject(row, "row-repeats", {
        key: String(values.callSign ?? key)
          .trim()
          .slice(0, 100),
        first,
      });
      continue;
    }
    if (key) firstRows.set(key.toLowerCase(), row);
    try {
      const { fields, repaired } = await withValidBoundary(job.services.db, { geometry: outline });
      if (repaired) job.diagnostics.warn(row, "boundary-repaired", { name: values.name ?? message("this-row") });
      entries.push({ ...entry, outline: fields.geometry });
    } catch (error) {
      job.skipRow(row, error);
    }
  }
  return entries;
}
