import { message } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/findings.ts";
import { layoutOf } from "../tables/layout.ts";
import type { Reading } from "../tables/reading.ts";
import { openRecords } from "../tables/records.ts";

/** One UN number, with every name and hazard number that the table gives it. */
export type ListedSubstance = { row: number; unNumber: string; names: string[]; geviCodes: string[] };

export const MAX_SUBSTANCE_FILE_BYTES = 10 * 2 ** 20;

/** Beyond this, further names of one number add nothing to a search. */
const MAX_NAMES = 50;

const LAYOUT = layoutOf({
  names: {
    unNumber: /^(un|unnummer|unnumber|unno|unnr|numeroonu|stofidentificatienummer)\d*$/,
    name: /^(benennung|name|propershippingname|benaming|naam|nom)/,
    gevi: /gefahr\d*$|^(gevi|kemler|hazardidentification|hin$|gevaarsidentificatie)/,
  },
  example: "UN number;Name;GEVI",
  lack: (has) => (!has("unNumber") && message("column-un-number")) || (!has("name") && message("column-name")),
});

const NO_NUMBER: SkipReason = (count) => message("row-no-un-number", { count });
const NO_NAME: SkipReason = (count) => message("row-no-name", { count });

/** Reads ADR Table A, or any table with UN numbers and names. */
export async function readSubstances(file: Buffer, reading: Reading): Promise<ListedSubstance[]> {
  const { findings } = reading;
  const text = await reading.open(file, MAX_SUBSTANCE_FILE_BYTES);
  const found = new Map<string, ListedSubstance>();
  await (await openRecords(text, LAYOUT, reading)).walk(({ cell, row }) => {
    const written = cell("unNumber");
    // The ADR numbers its columns on a second header line. A spreadsheet drops leading zeros, and reads "(1)" as −1.
    if (/^(\(1\)|-1)$/.test(written)) return;
    const unNumber = /^(?:un ?)?(\d{1,4})(?:[.,]0+)?$/i.exec(written)?.[1]?.padStart(4, "0");
    const name = cleanText(cell("name"));
    if (!unNumber || !name) return findings.skip(unNumber ? NO_NAME : NO_NUMBER, row, written);

    const substance = found.get(unNumber) ?? { row, unNumber, names: [], geviCodes: [] };
    if (found.has(unNumber)) {
      findings.skipped++;
      findings.warnOnce(row, "substances-rows-merged");
    }
    found.set(unNumber, substance);
    if (substance.names.length < MAX_NAMES && !substance.names.includes(name)) substance.names.push(name);
    const gevi = /^(X?\d{2,3}|1\.\d[A-Z])(?:[.,]0+)?$/i.exec(cell("gevi"))?.[1]?.toUpperCase();
    if (gevi && substance.geviCodes.length < 10 && !substance.geviCodes.includes(gevi)) substance.geviCodes.push(gevi);
  });
  if (found.size === 0) {
    if (findings.skipped === 0) throw new FormatError("file-no-substances");
    throw new FormatError("file-no-usable-substances", { skipped: findings.skipSummary });
  }
  text.checkSpelling([...found.values()].map(({ names }) => names[0]));
  return [...found.values()];
}
