import { truncatedFile } from "../format-error.ts";
import { checkLimit } from "../input/limit.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { walkXml, type XmlElement } from "../input/xml.ts";
import { CELLS, ROWS, type Sheet } from "./workbook.ts";

const PIECE_LENGTH = 16 * 1024;

/** Markup inside a paragraph is taken out first, so that the paragraph's text stays in order. */
async function* piecesOf(content: Buffer): AsyncIterable<string> {
  const xml = content
    .toString()
    .replace(/<text:(?:s|tab|line-break)\b[^<>]*\/>/g, " ")
    .replace(/<\/?text:(?:span|a)\b[^<>]*>/g, "");
  const slicer = new TimeSlicer();
  for (let start = 0; start < xml.length; start += PIECE_LENGTH) {
    yield xml.slice(start, start + PIECE_LENGTH);
    if (slicer.shouldYield) await slicer.yield();
  }
}

/** A number, date or time is read from its stored value, since its text is rounded and written in some language. */
function cellValueOf({ attributes }: XmlElement, paragraphs: string[]): string {
  const [, hours, minutes, seconds] = /^PT0*(\d\d+)H(\d\d)M(\d\d)/.exec(attributes["office:time-value"] ?? "") ?? [];
  if (attributes["calcext:value-type"] === "error") return "";
  if (hours) return `${hours}:${minutes}:${seconds}`;
  const date = attributes["office:date-value"];
  if (date) return date.includes("T") ? date.replace("T", " ") : `${date} 00:00:00`;
  return attributes["office:value"] ?? paragraphs.join(" ");
}

const repeatsOf = ({ attributes }: XmlElement, what: "rows" | "columns") =>
  Math.max(1, Math.floor(Number(attributes[`table:number-${what}-repeated`])) || 1);

/** Reads the `content.xml` of an `.ods` file. Empty rows and cells are only counted until something follows them. */
export async function readOpenDocumentSheets(content: Buffer): Promise<Sheet[]> {
  const sheets: Sheet[] = [];
  let rows: string[][] = [];
  let cells: string[] = [];
  let paragraphs: string[] = [];
  let emptyRows = 0;
  let emptyCells = 0;
  let size = 0;

  function addCell(cell: XmlElement): void {
    const value = cellValueOf(cell, paragraphs);
    const repeats = repeatsOf(cell, "columns");
    paragraphs = [];
    if (value) {
      checkLimit(CELLS, size + (cells.length + emptyCells + repeats) * Math.ceil(value.length / 20));
      for (; emptyCells > 0; emptyCells--) cells.push("");
      for (let count = 0; count < repeats; count++) cells.push(value);
    } else emptyCells += repeats;
  }

  function addRow(row: XmlElement): void {
    const repeats = repeatsOf(row, "rows");
    if (cells.length > 0) {
      // A long text counts as several cells, so that repeating it can't use up the memory.
      size += repeats * cells.reduce((sum, cell) => sum + Math.ceil((cell.length + 1) / 20), 0);
      checkLimit(CELLS, size);
      checkLimit(ROWS, rows.length + emptyRows + repeats);
      for (size += emptyRows; emptyRows > 0; emptyRows--) rows.push([]);
      for (let count = 0; count < repeats; count++) rows.push(cells);
    } else emptyRows += repeats;
    cells = [];
    emptyCells = 0;
  }

  const isCell = (element: XmlElement | null) => /^(covered-)?table-cell$/.test(element?.name ?? "");
  const { isTruncated } = await walkXml(piecesOf(content), () => ({
    open() {},
    close(element) {
      if (element.name === "p" && isCell(element.parent)) paragraphs.push(element.text);
      else if (isCell(element)) addCell(element);
      else if (element.name === "table-row") addRow(element);
      else if (element.name === "table") {
        sheets.push({ sheet: element.attributes["table:name"] ?? "", data: rows });
        rows = [];
        emptyRows = 0;
      }
    },
  }));
  if (isTruncated) throw truncatedFile();
  return sheets;
}
