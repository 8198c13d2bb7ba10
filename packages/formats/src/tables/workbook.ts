import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { damaged, FormatError } from "../format-error.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { Pacer } from "../input/pacer.ts";

const CELLS = limitOf("file-too-many-cells", { limit: 10_000_000 });
const ROWS = limitOf("file-too-many-sheet-rows", { limit: 2 ** 20 });

/** A time of day without a date lies in the first days of Excel's calendar. */
const FIRST_TRUE_DATE_MS = Date.UTC(1904, 0, 3);

/** Turns one sheet into CSV with a line for each row, so that it passes through the same reader as any table. */
export async function sheetAsCsv(parts: Record<string, Buffer>, wanted?: string) {
  await checkExtent(parts);
  // The library gets only what has been measured, since an archive's index can differ from what it holds.
  const all = await readWorkbook(new Blob([zipSync(parts, { level: 0 })])).catch(() => {
    throw damaged("damage-workbook");
  });
  const filled = all.filter(({ data }) => data.length > 0);
  const sheets = filled.map(({ sheet }) => sheet);
  const chosen = wanted ? filled.find(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase()) : filled[0];
  if (wanted && !chosen) throw new FormatError("file-no-such-sheet", { sheet: wanted, sheets: sheets.join(", ") });

  const lines = [] as string[];
  const pacer = new Pacer();
  for (const row of chosen?.data ?? []) {
    lines.push(`${row.map(cellText).join("\t")}\n`);
    if (pacer.isDue) await pacer.rest();
  }
  return { content: Buffer.from(lines.join("")), sheets };
}

/** The library fills in every empty cell, so one value in a far corner would take all memory. */
async function checkExtent(parts: Record<string, Buffer>): Promise<void> {
  const pacer = new Pacer();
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
      if (pacer.isDue) await pacer.rest();
    }
    cells += rows * columns;
    checkLimit(CELLS, cells);
  }
}

function cellText(value: unknown): string {
  if (value instanceof Date) return clockText(value.getTime());
  // Excel keeps fifteen digits, and what follows them is binary noise.
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  const text = String(value ?? "").replace(/\s+/g, " ");
  return text.includes('"') || /^[[{<]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** A workbook's times have no zone, and are a fraction of a day that is seldom exact. */
function clockText(ms: number): string {
  const rounded = new Date(Math.round(ms / 10) * 10);
  if (Number.isNaN(rounded.getTime())) return "#DATE";
  const [date, time = ""] = rounded
    .toISOString()
    .replace(/(\.000)?Z$/, "")
    .split("T");
  return ms < FIRST_TRUE_DATE_MS ? time : `${date} ${time}`;
}
