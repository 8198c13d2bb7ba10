import { CsvError, parse } from "csv-parse/sync";
import { damagedFile } from "../format-error.ts";
import { type Line, linesOf } from "../input/lines.ts";
import { TimeSlicer } from "../input/time-slicer.ts";

export type CsvRow = { cells: string[]; row: number; isUnterminated: boolean };

/** A quoted cell may span a few lines. A quote that stays open for longer is a mistake, and would swallow good rows. */
const MAX_LINES_IN_ROW = 20;

const SIMPLE_CELL = /^(?:[^"]*|"[^"]*")$/;

/** Returns null if a quoted cell is still open at the end of the text. */
export function splitCells(text: string, delimiter: string): string[] | null {
  // Starting the parser takes far longer than splitting, and few rows need it.
  const cells = text.split(delimiter);
  if (cells.every((cell) => SIMPLE_CELL.test(cell))) return cells.map((cell) => cell.replaceAll('"', "").trim());
  try {
    const trimmed = delimiter === " " || delimiter === "\t" ? text : text.replaceAll(`${delimiter} "`, `${delimiter}"`);
    const [parsed = []] = parse(trimmed, { delimiter, record_delimiter: "\r", relax_quotes: true });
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
  visit: (row: CsvRow) => void,
): Promise<void> {
  const slicer = new TimeSlicer();
  const unclosedQuote = (row: number) => damagedFile("damage-csv-unclosed", { line: row });
  let unfinished: Line | null = null;

  for await (const lines of linesOf(texts)) {
    for (const line of lines) {
      if (line.row <= header.row || (line.text === "" && !unfinished)) continue;
      const joined: Line = unfinished
        ? { ...line, row: unfinished.row, text: `${unfinished.text}\n${line.text}` }
        : line;
      const cells = splitCells(joined.text, header.delimiter);
      unfinished = cells ? null : joined;
      if (cells) visit({ cells, row: joined.row, isUnterminated: joined.isUnterminated });
      else if (line.row - joined.row >= MAX_LINES_IN_ROW) throw unclosedQuote(joined.row);
      if (slicer.shouldYield) await slicer.yield();
    }
  }
  if (!unfinished) return;
  if (!unfinished.isUnterminated || unfinished.text.includes("\n")) throw unclosedQuote(unfinished.row);
  visit({ cells: [unfinished.text], row: unfinished.row, isUnterminated: true });
}
