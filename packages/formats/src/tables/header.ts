import { LINE_BREAK } from "../input/lines.ts";
import { distinctNames, type Layout, mappingOf } from "./layout.ts";
import type { Wishes } from "./reading.ts";
import { cellsOf } from "./rows.ts";

export type Header = { row: number; delimiter: string; cells: string[] };

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 100;

/** How far down a header is looked for when none of its names is known. */
const MAX_UNKNOWN_ROW = 20;

const filledIn = ({ cells }: Header) => cells.filter(Boolean).length;

const best = <Item>(items: Item[], scoreOf: (item: Item) => number): Item | undefined =>
  items.toSorted((a, b) => scoreOf(b) - scoreOf(a))[0];

/** The header is the line of which most is understood, which also settles the delimiter. Of equals, it is the first. */
export function findHeader(head: string, layout: Layout, wishes: Wishes["column"]): Header | undefined {
  const lines = head.split(LINE_BREAK, MAX_TITLE_LINES);
  const declared = /^"?sep=(.)/i.exec(lines[0] ?? "")?.[1];
  const judge = (delimiters: string[]) =>
    lines.flatMap((line, index) =>
      delimiters.map((delimiter) => {
        const cells = cellsOf(line, delimiter) ?? [];
        const mapping = mappingOf(layout, distinctNames(cells), false, wishes);
        const isComplete = !layout.lack((field) => field in mapping, false);
        return { row: index + 1, delimiter, cells, known: Object.keys(mapping).length, isComplete };
      }),
    );

  const candidates = judge(declared ? [declared, ...DELIMITERS] : DELIMITERS);
  const tables = candidates.filter((each) => filledIn(each) > 1);
  const widest = best(
    tables.filter(({ row }) => row <= MAX_UNKNOWN_ROW),
    filledIn,
  );
  return (
    best(
      tables.filter(({ isComplete }) => isComplete),
      ({ known }) => known,
    ) ??
    // Blanks come last, since a title such as "Time and position of 15-4231" has those too.
    (layout.takesSpaces ? judge([" "]).findLast(({ isComplete }) => isComplete) : undefined) ??
    // A list of one column is split at something that it doesn't hold, so that a name keeps its comma.
    candidates.find((each) => each.isComplete && each.delimiter === "\t" && each.row <= (widest?.row ?? each.row)) ??
    tables.find(
      (each) =>
        each.known > 0 && filledIn(each) * 2 > (widest ? filledIn(widest) : 0) && each.row <= (widest?.row ?? 0),
    ) ??
    widest
  );
}
