import { type ImportField, type Message, message } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/findings.ts";
import { checkLimit } from "../input/limit.ts";
import { Pacer } from "../input/pacer.ts";
import type { TextFile } from "../input/text-file.ts";
import { unguardFormula } from "./formula-guard.ts";
import { findHeader } from "./header.ts";
import { COLUMNS, type Item, itemsIn } from "./json.ts";
import { distinctNames, type Layout, type Mapping, mappingOf, placeOf } from "./layout.ts";
import type { Reading } from "./reading.ts";
import { walkRows } from "./rows.ts";

/** A line of a table, an object of a list or a feature. `row` is the line's number, or the place in the list. */
export type FoundRecord = { row: number; cell(field: ImportField): string; geometry: unknown };

export type Records = {
  /** The name of the column that a field is read from. */
  columnOf(field: ImportField): string | undefined;
  walk(visit: (record: FoundRecord) => void): Promise<void>;
};

type Source = {
  names: string[];
  hasGeometry: boolean;
  /** JSON has no header line. */
  header?: { line: number; header: string };
  walk(visit: (item: Item) => void): Promise<void>;
};

const SURPLUS: SkipReason = (count) => message("row-extra-cells", { count });
const CUT_OFF: SkipReason = (count) => message("line-truncated", { count });

const EXAMPLES = 3;
const ROWS_SAMPLED = 50;

/** The one way into CSV, workbooks, JSON lists and GeoJSON, for every kind of import. */
export async function openRecords(text: TextFile, layout: Layout, reading: Reading): Promise<Records> {
  const source = text.syntax === "json" ? await jsonSource(text) : tableSource(text, layout, reading);
  const { names, hasGeometry } = source;
  const mapping = mappingOf(layout, names, hasGeometry, reading.wishes.column);
  const columnOf = (field: ImportField) => names[mapping[field] ?? -1];
  const columns = names.map((name) => ({ name, examples: [] as string[] }));
  Object.assign(reading.understood, {
    columns,
    fields: layout.fields.map((field) => ({ field, column: columnOf(field) ?? null })),
  });

  let sampled = 0;
  function sample({ cells }: Item): void {
    if (sampled++ >= ROWS_SAMPLED) return;
    for (const [index, { name, examples }] of columns.entries()) {
      const shown = cleanText(cells[index], 60);
      const isSecret = index === mapping.password || /password|wachtwoord/i.test(name);
      if (shown && !isSecret && examples.length < EXAMPLES && !examples.includes(shown)) examples.push(shown);
    }
  }

  const absent = Object.values(reading.wishes.column ?? {}).find((column) => column && placeOf(column, names) < 0);
  const lack = layout.lack((field) => field in mapping, hasGeometry);
  if (absent || lack) await source.walk(sample);
  if (absent) throw noSuchColumn(source, absent);
  if (lack) throw noColumnFor(source, lack);
  return {
    columnOf,
    walk: (visit) =>
      source.walk((item) => {
        sample(item);
        visit(recordOf(item, mapping));
      }),
  };
}

const noSuchColumn = ({ header }: Source, column: string) =>
  header
    ? new FormatError("file-header-no-such-column", { ...header, column })
    : new FormatError("file-no-such-column", { column });

const noColumnFor = ({ header }: Source, field: Message) =>
  header
    ? new FormatError("file-header-no-column-for", { ...header, field })
    : new FormatError("file-no-column-for", { field });

const recordOf = ({ row, cells, geometry }: Item, mapping: Mapping): FoundRecord => ({
  row,
  geometry,
  cell: (field) => cells[mapping[field] ?? -1] ?? "",
});

async function jsonSource(text: TextFile): Promise<Source> {
  const { names, items } = await itemsIn(text);
  return {
    names: distinctNames(names),
    hasGeometry: items.some(({ geometry }) => geometry),

    async walk(visit) {
      const pacer = new Pacer();
      for (const item of items) {
        visit(item);
        if (pacer.isDue) await pacer.rest();
      }
    },
  };
}

function tableSource(text: TextFile, layout: Layout, { findings, wishes }: Reading): Source {
  const header = text.syntax === "lines" && !text.head.includes("\0\0") && findHeader(text.head, layout, wishes.column);
  if (!header) throw new FormatError(...layout.noTable);
  const { cells: names } = header;
  checkLimit(COLUMNS, names.length);
  return {
    names: distinctNames(names),
    hasGeometry: false,
    header: { line: header.row, header: cleanText(names.join(header.delimiter)) ?? "" },
    walk: (visit) =>
      walkRows(text.read(), header, ({ cells, row, isUnended }) => {
        const filled = cells.findLastIndex((cell) => cell !== "") + 1;
        // Files that were joined end to end repeat their header.
        if (filled === 0 || names.every((name, index) => cells[index] === name)) return;
        // Unquoted decimal commas shift every cell after them, and what lands under "lon" still looks like one.
        if (filled > names.length) findings.skip(SURPLUS, row);
        else if (isUnended && cells.length < names.length) findings.skip(CUT_OFF, row);
        else visit({ row, cells: cells.map(unguardFormula), geometry: undefined });
      }),
  };
}
