import { message } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/diagnostics.ts";
import { layoutOf } from "../tables/layout.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { openRecords } from "../tables/records.ts";

/** One UN number, with every name and hazard number that the table gives it. */
export type ParsedSubstance = { row: number; unNumber: string; names: string[]; geviCodes: string[] };

export const MAX_SUBSTANCE_FILE_BYTES = 10 * 2 ** 20;

/** More names than this for one UN number add nothing to a search. */
const MAX_NAMES = 50;

const LAYOUT = layoutOf({
  names: {
    unNumber: /^(un|unnummer|unnumber|unno|unnr|numeroonu|stofidentificatienummer)\d*$/,
    name: /^(benennung|name|propershippingname|benaming|naam|nom)/,
    gevi: /gefahr\d*$|^(gevi|kemler|hazardidentification|hin$|gevaarsidentificatie)/,
  },
  example: "UN number;Name;GEVI",
  missingColumn: (has) => (!has("unNumber") && message("column-un-number")) || (!has("name") && message("column-name")),
});

const NO_NUMBER: SkipReason = (count) => message("row-no-un-number", { count });
const NO_NAME: SkipReason = (count) => message("row-no-name", { count });

/** Reads ADR Table A, or any table with UN numbers and names. */
export async function readSubstances(file: Buffer, context: ReadContext): Promise<ParsedSubstance[]> {
  const { diagnostics } = context;
  const text = await context.open(file, MAX_SUBSTANCE_FILE_BYTES);
  const substances = new Map<string, ParsedSubstance>();
  const records = await openRecords(text, LAYOUT, context);
  await records.walk(({ cell, row }) => {
    const rawText = cell("unNumber");
    // The ADR table has a second header line that numbers its columns, and a spreadsheet reads its "(1)" as −1.
    if (/^(\(1\)|-1)$/.test(rawText)) return;
    // A spreadsheet drops the leading zeros of a UN number.
    const unNumber = /^(?:un ?)?(\d{1,4})(?:[.,]0+)?$/i.exec(rawText)?.[1]?.padStart(4, "0");
    const name = cleanText(cell("name"));
    if (!unNumber || !name) return diagnostics.skip(unNumber ? NO_NAME : NO_NUMBER, row, rawText);

    const substance = substances.get(unNumber) ?? { row, unNumber, names: [], geviCodes: [] };
    if (substances.has(unNumber)) {
      diagnostics.skipped++;
      diagnostics.warnOnce(row, "substances-rows-merged");
    }
    substances.set(unNumber, substance);
    if (substance.names.length < MAX_NAMES && !substance.names.includes(name)) substance.names.push(name);
    const gevi = /^(X?\d{2,3}|1\.\d[A-Z])(?:[.,]0+)?$/i.exec(cell("gevi"))?.[1]?.toUpperCase();
    if (gevi && substance.geviCodes.length < 10 && !substance.geviCodes.includes(gevi)) substance.geviCodes.push(gevi);
  });
  if (substances.size === 0) {
    if (diagnostics.skipped === 0) throw new FormatError("file-no-substances");
    throw new FormatError("file-no-usable-substances", { skipped: diagnostics.skipSummary });
  }
  text.checkSpelling([...substances.values()].map(({ names }) => names[0]));
  return [...substances.values()];
}
