import { type ImportField, type ImportPreview, type Message, message } from "@gripboard/contract";
import type { FileCoordinates } from "../coordinates/file-coordinates.ts";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/diagnostics.ts";
import { checkLimit } from "../input/limit.ts";
import type { TextFile } from "../input/text-file.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { timeOfSerial } from "./date-serials.ts";
import { unescapeFormula } from "./escape-formula.ts";
import { findHeader } from "./header.ts";
import { COLUMNS, readJsonTable, type TableRow } from "./json.ts";
import { columnIndexOf, type Layout, mappingOf, uniqueColumnNames } from "./layout.ts";
import type { ReadContext } from "./read-context.ts";
import { walkRows } from "./rows.ts";

/**
 * A line of a table, an object in a list or a GeoJSON feature. `row` is the line number or the position in the list.
 */
export type TableRecord = {
  row: number;
  cell(field: ImportField): string;
  geometry: unknown;
  coordinates: FileCoordinates;
};

export type Records = {
  /** The name of the column that a field is read from. */
  columnOf(field: ImportField): string | undefined;
  walk(visit: (record: TableRecord) => void): Promise<void>;
};

type TableSource = {
  names: string[];
  hasGeometry: boolean;
  /** JSON has no header line. */
  header?: { line: number; header: string };
  walk(visit: (tableRow: TableRow) => void): Promise<void>;
};

const EXTRA_CELLS: SkipReason = (count) => message("row-extra-cells", { count });
const TRUNCATED_LINE: SkipReason = (count) => message("line-truncated", { count });

const MAX_EXAMPLES = 3;
const ROWS_SAMPLED = 50;

/** Opens CSV, a workbook, a JSON list or GeoJSON as records with named fields. Every import of a table uses this. */
export async function openRecords(text: TextFile, layout: Layout, context: ReadContext): Promise<Records> {
  const source = text.syntax === "json" ? await jsonSource(text) : tableSource(text, layout, context);
  const { names, hasGeometry } = source;
  const mapping = mappingOf(layout, names, hasGeometry, context.options.column);
  const columnOf = (field: ImportField) => names[mapping[field] ?? -1];
  const columns: ImportPreview["columns"] = names.map((name) => ({ name, examples: [] }));
  context.detected.columns = columns;
  context.detected.fields = layout.fields.map((field) => ({ field, column: columnOf(field) ?? null }));

  let sampled = 0;
  function sample({ cells }: TableRow): void {
    if (sampled++ >= ROWS_SAMPLED) return;
    for (const [index, { name, examples }] of columns.entries()) {
      const example = cleanText(cells[index], 60);
      const isSecret = index === mapping.password || /password|wachtwoord/i.test(name);
      if (example && !isSecret && examples.length < MAX_EXAMPLES && !examples.includes(example)) examples.push(example);
    }
  }

  const hasDateColumn = "date" in mapping || "day" in mapping;
  const recordOf = ({ row, cells, geometry }: TableRow): TableRecord => ({
    row,
    geometry,
    coordinates: text.coordinates,
    cell(field) {
      const cell = cells[mapping[field] ?? -1] ?? "";
      const time = timeOfSerial(cell, field, hasDateColumn);
      if (time) context.diagnostics.warnOnce(row, "read-as-date-serial", { serial: cell, time });
      return time ?? cell;
    },
  });

  const unknownColumn = Object.values(context.options.column ?? {}).find(
    (column) => column && columnIndexOf(column, names) < 0,
  );
  const missingField = layout.missingColumn((field) => field in mapping, hasGeometry);
  if (unknownColumn || missingField) await source.walk(sample);
  if (unknownColumn) throw noSuchColumn(source, unknownColumn);
  if (missingField) throw noColumnFor(source, missingField);
  return {
    columnOf,
    walk: (visit) =>
      source.walk((tableRow) => {
        sample(tableRow);
        visit(recordOf(tableRow));
      }),
  };
}

const noSuchColumn = ({ header }: TableSource, column: string) =>
  header
    ? new FormatError("file-header-no-such-column", { ...header, column })
    : new FormatError("file-no-such-column", { column });

const noColumnFor = ({ header }: TableSource, field: Message) =>
  header
    ? new FormatError("file-header-no-column-for", { ...header, field })
    : new FormatError("file-no-column-for", { field });

async function jsonSource(text: TextFile): Promise<TableSource> {
  const { names, rows } = await readJsonTable(text);
  return {
    names: uniqueColumnNames(names),
    hasGeometry: rows.some(({ geometry }) => geometry),

    async walk(visit) {
      const slicer = new TimeSlicer();
      for (const tableRow of rows) {
        visit(tableRow);
        if (slicer.shouldYield) await slicer.yield();
      }
    },
  };
}

function tableSource(text: TextFile, layout: Layout, { diagnostics, options }: ReadContext): TableSource {
  const header =
    text.syntax === "lines" && !text.head.includes("\0\0") && findHeader(text.head, layout, options.column);
  if (!header) throw new FormatError(...layout.notATable);
  const { cells: names } = header;
  checkLimit(COLUMNS, names.length);
  return {
    names: uniqueColumnNames(names),
    hasGeometry: false,
    header: { line: header.row, header: cleanText(names.join(header.delimiter)) ?? "" },
    walk: (visit) =>
      walkRows(text.read(), header, ({ cells, row, isUnterminated }) => {
        const filled = cells.findLastIndex((cell) => cell !== "") + 1;
        // Files that were joined end to end repeat their header.
        if (filled === 0 || names.every((name, index) => cells[index] === name)) return;
        // A row with extra cells is skipped. Unquoted decimal commas shift the later cells, which may still look like
        // coordinates.
        if (filled > names.length) diagnostics.skip(EXTRA_CELLS, row);
        else if (isUnterminated && cells.length < names.length) diagnostics.skip(TRUNCATED_LINE, row);
        else visit({ row, cells: cells.map(unescapeFormula), geometry: undefined });
      }),
  };
}
