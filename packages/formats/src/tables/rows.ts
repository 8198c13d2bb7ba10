import { CsvError, parse } from "csv-parse/sync";
import { damaged } from "../format-error.ts";
import { type Line, linesOf } from "../input/lines.ts";
import { Pacer } from "../input/pacer.ts";

export type Row = { cells: string[]; row: number; isUnended: boolean };

/** A remark may run over a few lines. A quote that stays open for longer is a stray one, and would swallow fixes. */
const MAX_LINES_IN_ROW = 20;

const SIMPLE_CELL = /^(?:[^"]*|"[^"]*")$/;

/** Null where a quoted cell is still open at the end of the text. */
export function cellsOf(text: string, delimiter: string): string[] | null {
  // Starting the parser takes far longer than splitting, and few rows need it.
  const cells = text.split(delimiter);
  if (cells.every((cell) => SIMPLE_CELL.test(cell))) return cells.map((cell) => cell.replaceAll('"', "").trim());
  try {
    const padded = delimiter === " " || delimiter === "\t" ? text : text.replaceAll(`${delimiter} "`, `${delimiter}"`);
    const [parsed = []] = parse(padded, { delimiter, record_delimiter: "\r", relax_quotes: true });
    return parsed.map((cell) => cell.trim());
  } catch (error) {
    if (error instanceof CsvError) return null;
    throw error;
  }
}

/** Visits the rows below the header. Titles above it needn't be valid CSV. */
export async function walkRows(
  texts: AsyncIterable<string>,
  header: { row: number; delimiter: string },
  visit: (row: Row) => void,
): Promise<void> {
  const pacer = new Pacer();
  const strayQuote = (row: number) => damaged("damage-csv-unclosed", { line: row });
  let open: Line | null = null;

  for await (const lines of linesOf(texts)) {
    for (const line of lines) {
      if (line.row <= header.row || (line.text === "" && !open)) continue;
      const whole: Line = open ? { ...line, row: open.row, text: `${open.text}\n${line.text}` } : line;
      const cells = cellsOf(whole.text, header.delimiter);
      open = cells ? null : whole;
      if (cells) visit({ cells, row: whole.row, isUnended: whole.isUnended });
      else if (line.row - whole.row >= MAX_LINES_IN_ROW) throw strayQuote(whole.row);
      if (pacer.isDue) await pacer.rest();
    }
  }
  if (!open) return;
  if (!open.isUnended || open.text.includes("\n")) throw strayQuote(open.row);
  visit({ cells: [open.text], row: open.row, isUnended: true });
}
