import { damagedFile, FormatError, truncatedFile } from "../format-error.ts";
import { walkFeatures } from "../geojson/features.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { normaliseName } from "../input/names.ts";
import type { TextFile } from "../input/text-file.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { asArray, asObject, asText, isObject } from "../input/values.ts";

export type TableRow = { row: number; cells: string[]; geometry: unknown };

export const COLUMNS = limitOf("file-too-many-columns", { limit: 500 });

const ITEMS = limitOf("file-too-many-entries", { limit: 500_000 });

export const isGeoJson = ({ head }: TextFile): boolean =>
  /"type"\s*:\s*"\s*(feature|featurecollection|movingpoint)\s*"|"features"\s*:/i.test(head) ||
  /^\s*\{\s*"(type|coordinates)"/.test(head);

/** An array becomes one cell, with semicolons between its values. */
const cellOf = (value: unknown) => (Array.isArray(value) ? value.map(asText).join("; ") : asText(value)).trim();

/** Reads GeoJSON or a list of objects as a table. Its columns are the keys of all objects together. */
export async function readJsonTable(text: TextFile): Promise<{ names: string[]; rows: TableRow[] }> {
  const names: string[] = [];
  const rows: TableRow[] = [];
  const byKey = new Map<string, number>();
  const byNormalisedName = new Map<string, number>();
  function columnIndexOf(key: string): number {
    const known = byKey.get(key);
    if (known !== undefined) return known;
    const index = byNormalisedName.get(normaliseName(key)) ?? names.push(key) - 1;
    byNormalisedName.set(normaliseName(key), index);
    checkLimit(COLUMNS, byKey.set(key, index).size);
    return index;
  }
  function add(properties: unknown, geometry?: unknown): void {
    const cells: string[] = [];
    for (const [key, value] of Object.entries(asObject(properties))) {
      // A nested geometry, as our own API gives it, is the row's geometry. Other nested objects give a column for each
      // key.
      if (isObject(value) && value.type && value.coordinates) geometry ??= value;
      else if (isObject(value) && !Array.isArray(value))
        for (const [inner, part] of Object.entries(value)) cells[columnIndexOf(`${key} ${inner}`)] ||= cellOf(part);
      else cells[columnIndexOf(key)] ||= cellOf(value);
    }
    checkLimit(ITEMS, rows.push({ row: rows.length + 1, cells, geometry }));
  }

  if (isGeoJson(text)) {
    const { isTruncated } = await walkFeatures(text, ({ feature }) => add(feature.properties, feature.geometry));
    if (isTruncated) throw truncatedFile();
  } else {
    const slicer = new TimeSlicer();
    for (const object of await readJsonList(text)) {
      add(object);
      if (slicer.shouldYield) await slicer.yield();
    }
  }
  if (rows.length === 0) throw new FormatError("file-no-entries");
  return { names, rows };
}

/** The list may be wrapped in an object, as in `{"items": [...]}`, or have one object on each line. */
async function readJsonList(text: TextFile): Promise<unknown[]> {
  let whole = "";
  for await (const piece of text.read()) whole += piece;
  const parsed = tryParseJson(whole) ?? tryParseJson(`[${whole.trim().replace(/\}\s*[\r\n]\s*\{/g, "},{")}]`);
  if (!parsed) throw damagedFile("damage-json");
  if (Array.isArray(parsed)) return parsed;
  const lists = Object.values(asObject(parsed)).filter((value) => isObject(asArray(value)[0]));
  if (lists.length > 1) throw new FormatError("file-several-lists");
  return lists.length === 1 ? asArray(lists[0]) : [parsed];
}

function tryParseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
