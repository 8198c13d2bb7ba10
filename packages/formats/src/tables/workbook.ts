import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { damagedFile, FormatError } from "../format-error.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { TimeSlicer } from "../input/time-slicer.ts";

export type Sheet = { sheet: string; data: unknown[][] };

export const CELLS = limitOf("file-too-many-cells", { limit: 10_000_000 });
export const ROWS = limitOf("file-too-many-sheet-rows", { limit: 2 ** 20 });

/**
 * Excel stores a time without a date in the first days of its calendar, so anything before this is only a time of day.
 */
const FIRST_REAL_DATE_MS = Date.UTC(1904, 0, 3);

export async function readExcelSheets(parts: Record<string, Buffer>): Promise<Sheet[]> {
  await checkSheetSizes(parts);
  // The checked parts are zipped again for the library, because the original archive's index could point to other
  // content.
  return readWorkbook(new Blob([zipSync(parts, { level: 0 })])).catch(() => {
    throw damagedFile("damage-workbook");
  });
}

/** Turns one sheet into CSV with a line for each row, so that it passes through the same reader as any table. */
export async function sheetAsCsv(all: Sheet[], wanted?: string) {
  const filled = all.filter(({ data }) => data.length > 0);
  const sheets = filled.map(({ sheet }) => sheet);
  const chosen = wanted ? filled.find(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase()) : filled[0];
  if (wanted && !chosen) throw new FormatError("file-no-such-sheet", { sheet: wanted, sheets: sheets.join(", ") });

  const lines: string[] = [];
  const slicer = new TimeSlicer();
  for (const row of chosen?.data ?? []) {
    lines.push(`${row.map(cellText).join("\t")}\n`);
    if (slicer.shouldYield) await slicer.yield();
  }
  return { content: Buffer.from(lines.join("")), sheets };
}

/** The library allocates every empty cell, so one value in a far corner of a sheet would use up all memory. */
async function checkSheetSizes(parts: Record<string, Buffer>): Promise<void> {
  const slicer = new TimeSlicer();
  let cells = 0;
  for (const part of Object.values(parts)) {
    let rows = 0;
    let columns = 0;
    const xml = part.toString("latin1");
    for (const [, letters = "", row, end] of xml.matchAll(/\sr\s*=\s*["']([^"'\d]*)([^"']*)["'][^<>]*?(\/?)>/g)) {
      checkLimit(ROWS, Number(row) || (row && ROWS.max + 1) || 0);
      if (end) continue;
      rows = Math.max(rows, Number(row));
      columns = Math.max(
        columns,
        [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
      );
      if (slicer.shouldYield) await slicer.yield();
    }
    cells += rows * columns;
    checkLimit(CELLS, cells);
  }
}

function cellText(value: unknown): string {
  if (value instanceof Date) return formatDateTime(value.getTime());
  // Excel keeps fifteen digits, and what follows them is binary noise.
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  const text = String(value ?? "").replace(/\s+/g, " ");
  return text.includes('"') || /^[[{<]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A workbook's times have no zone. They are stored as an inexact fraction of a day, so they are rounded to 10 ms. */
function formatDateTime(ms: number): string {
  const rounded = new Date(Math.round(ms / 10) * 10);
  if (Number.isNaN(rounded.getTime())) return "#DATE";
  const [date, time = ""] = rounded
    .toISOString()
    .replace(/(\.000)?Z$/, "")
    .split("T");
  return ms < FIRST_REAL_DATE_MS ? time : `${date} ${time}`;
}
