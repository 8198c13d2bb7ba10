import { LINE_BREAK } from "../input/lines.ts";
import { type Layout, mappingOf, uniqueColumnNames } from "./layout.ts";
import type { ReadOptions } from "./read-context.ts";
import { splitCells } from "./rows.ts";

export type Header = { row: number; delimiter: string; cells: string[] };

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 100;

/** A header with no known column names is only looked for in this many lines. */
const LAST_ROW_FOR_UNKNOWN_HEADER = 20;

const countFilled = ({ cells }: Header) => cells.filter(Boolean).length;

const maxBy = <Item>(items: Item[], scoreOf: (item: Item) => number): Item | undefined =>
  items.toSorted((a, b) => scoreOf(b) - scoreOf(a))[0];

/** Finds the line and the delimiter that give the most known column names. In a tie, the first line wins. */
export function findHeader(head: string, layout: Layout, chosenColumns: ReadOptions["column"]): Header | undefined {
  const lines = head.split(LINE_BREAK, MAX_TITLE_LINES);
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? "")?.[1];
  const candidatesFor = (delimiters: string[]) =>
    lines.flatMap((line, index) =>
      delimiters.map((delimiter) => {
        const cells = splitCells(line, delimiter) ?? [];
        const mapping = mappingOf(layout, uniqueColumnNames(cells), false, chosenColumns);
        const isComplete = !layout.missingColumn((field) => field in mapping, false);
        return { row: index + 1, delimiter, cells, knownColumns: Object.keys(mapping).length, isComplete };
      }),
    );

  const candidates = candidatesFor(declared ? [declared, ...DELIMITERS] : DELIMITERS);
  const multiColumn = candidates.filter((each) => countFilled(each) > 1);
  const widest = maxBy(
    multiColumn.filter(({ row }) => row <= LAST_ROW_FOR_UNKNOWN_HEADER),
    countFilled,
  );
  return (
    maxBy(
      multiColumn.filter(({ isComplete }) => isComplete),
      ({ knownColumns }) => knownColumns,
    ) ??
    // Spaces are tried as a delimiter last, because a title such as "Time and position of 15-4231" has spaces too.
    (layout.allowsSpaceDelimiter ? candidatesFor([" "]).findLast(({ isComplete }) => isComplete) : undefined) ??
    // A list of one column is read with tabs as its delimiter, so that a name with a comma stays whole.
    candidates.find((each) => each.isComplete && each.delimiter === "\t" && each.row <= (widest?.row ?? each.row)) ??
    multiColumn.find(
      (each) =>
        each.knownColumns > 0 &&
        countFilled(each) * 2 > (widest ? countFilled(widest) : 0) &&
        each.row <= (widest?.row ?? 0),
    ) ??
    widest
  );
}
