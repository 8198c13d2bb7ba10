import { type ImportField, type LonLat, MAX_BOUNDARY_VERTICES, message, type Outline } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/diagnostics.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { addressOf, locationOf, outlineOf, type ParsedAddress } from "../tables/record-location.ts";
import { openRecords } from "../tables/records.ts";
import { REGISTERS } from "./layouts.ts";

export const MAX_REGISTER_FILE_BYTES = 50 * 2 ** 20;

const ROWS = limitOf("file-too-many-rows", { limit: 5000 });

/** This is more than any field allows, so that a value that is too long is refused later and not silently shortened. */
const MAX_CELL_LENGTH = 20_000;

const BAD_POSITION: SkipReason = (count) => message("row-bad-position", { count });
const BAD_BOUNDARY: SkipReason = (count) => message("row-bad-boundary", { count, limit: MAX_BOUNDARY_VERTICES });

/** One row of a register. `values` has no key for an empty cell. */
export type RegisterEntry = {
  row: number;
  values: Partial<Record<ImportField, string>>;
  location: LonLat | null;
  outline: Outline | null;
  address: ParsedAddress | null;
};

export async function readRegister(
  file: Buffer,
  kind: keyof typeof REGISTERS,
  context: ReadContext,
): Promise<RegisterEntry[]> {
  const { diagnostics } = context;
  const layout = REGISTERS[kind];
  const text = await context.open(file, MAX_REGISTER_FILE_BYTES);
  const entries: RegisterEntry[] = [];
  const records = await openRecords(text, layout, context);
  await records.walk((record) => {
    const { row, cell } = record;
    const outline = layout.fields.includes("boundary") ? outlineOf(record) : null;
    const location = layout.fields.includes("lat") && !outline ? locationOf(record) : null;
    if (outline === "unreadable") return diagnostics.skip(BAD_BOUNDARY, row, cell("name"));
    if (location === "unreadable")
      return diagnostics.skip(BAD_POSITION, row, `${cell("lat")} ${cell("lon")} ${cell("point")}`);
    const values: RegisterEntry["values"] = {};
    for (const field of layout.fields) {
      const value =
        field === "password" ? cell(field) : field !== "boundary" && cleanText(cell(field), MAX_CELL_LENGTH);
      if (value) values[field] = value;
    }
    checkLimit(ROWS, entries.push({ row, values, location, outline, address: addressOf(record) }));
  });
  if (entries.length === 0 && diagnostics.skipped === 0) throw new FormatError("file-no-rows");
  text.checkSpelling(entries.map(({ values }) => values.name ?? values.callSign));
  return entries;
}
