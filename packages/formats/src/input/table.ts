import { cellsOf, walkRows } from "../tracks/csv/rows.ts";
import { cause, type Findings } from "./findings.ts";
import { LINE_BREAK } from "./lines.ts";

export type TableHeader = { row: number; delimiter: string; names: string[] };

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 100;

const SURPLUS = cause("row", "with more cells than the header");
const CUT_OFF = cause("row", "cut off at the end of the file");

/** Each line that could be the header, with each delimiter, from the top. */
export function* possibleHeaders(head: string): Generator<TableHeader> {
  for (const [index, line] of head.split(LINE_BREAK, MAX_TITLE_LINES).entries()) {
    for (const delimiter of DELIMITERS) yield { row: index + 1, delimiter, names: cellsOf(line, delimiter) ?? [] };
  }
}

/** Visits the rows that fit their header. Empty rows and repeats of the header are passed over. */
export function walkTable(
  texts: AsyncIterable<string>,
  header: TableHeader,
  findings: Findings,
  visit: (cells: string[], row: number) => void,
): Promise<void> {
  const { names } = header;
  return walkRows(texts, header, ({ cells, row, isUnended }) => {
    const filled = cells.findLastIndex((cell) => cell !== "") + 1;
    if (filled === 0 || names.every((name, index) => cells[index] === name)) return;
    if (filled > names.length) findings.skip(SURPLUS, row);
    else if (isUnended && cells.length < names.length) findings.skip(CUT_OFF, row);
    else visit(cells, row);
  });
}
