import { type ImportField, type LonLat, message, type Outline } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/findings.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import type { Reading } from "../tables/reading.ts";
import { openRecords } from "../tables/records.ts";
import { addressOf, locationOf, outlineOf, type WrittenAddress } from "../tables/whereabouts.ts";
import { REGISTERS, type RegisterKind } from "./layouts.ts";

export const MAX_REGISTER_FILE_BYTES = 50 * 2 ** 20;

const ROWS = limitOf("file-too-many-rows", { limit: 5000 });

/** Longer than any field may be, so that a value that is too long is refused and not cut. */
const MAX_CELL_LENGTH = 20_000;

const BAD_POSITION: SkipReason = (count) => message("row-bad-position", { count });
const BAD_BOUNDARY: SkipReason = (count) => message("row-bad-boundary", { count });

/** An empty cell is left out of `values`. */
export type Entry = {
  row: number;
  values: Partial<Record<ImportField, string>>;
  location: LonLat | null;
  outline: Outline | null;
  address: WrittenAddress | null;
};

export async function readRegister(file: Buffer, kind: RegisterKind, reading: Reading): Promise<Entry[]> {
  const { findings } = reading;
  const layout = REGISTERS[kind];
  const text = await reading.open(file, MAX_REGISTER_FILE_BYTES);
  const entries: Entry[] = [];
  await (await openRecords(text, layout, reading)).walk((record) => {
    const { row, cell } = record;
    const outline = layout.fields.includes("boundary") ? outlineOf(record) : null;
    const location = layout.fields.includes("lat") && !outline ? locationOf(record) : null;
    if (outline === "unreadable") return findings.skip(BAD_BOUNDARY, row, cell("name"));
    if (location === "unreadable")
      return findings.skip(BAD_POSITION, row, `${cell("lat")} ${cell("lon")} ${cell("point")}`);
    const values: Entry["values"] = {};
    for (const field of layout.fields) {
      const value =
        field === "password" ? cell(field) : field !== "boundary" && cleanText(cell(field), MAX_CELL_LENGTH);
      if (value) values[field] = value;
    }
    checkLimit(ROWS, entries.push({ row, values, location, outline, address: addressOf(record) }));
  });
  if (entries.length === 0 && findings.skipped === 0) throw new FormatError("file-no-rows");
  text.checkSpelling(entries.map(({ values }) => values.name ?? values.callSign));
  return entries;
}
