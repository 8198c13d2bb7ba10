import { cutShort, damaged, FormatError } from "../format-error.ts";
import { walkFeatures } from "../geojson/features.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { plainName } from "../input/names.ts";
import { Pacer } from "../input/pacer.ts";
import type { TextFile } from "../input/text-file.ts";
import { fieldsOf, isFields, itemsOf, textOf } from "../input/values.ts";

export type Item = { row: number; cells: string[]; geometry: unknown };

export const COLUMNS = limitOf("file-too-many-columns", { limit: 500 });

const ITEMS = limitOf("file-too-many-entries", { limit: 500_000 });

export const isGeoJson = ({ head }: TextFile): boolean =>
  /"type"\s*:\s*"\s*(feature|featurecollection|movingpoint)\s*"|"features"\s*:/i.test(head) ||
  /^\s*\{\s*"(type|coordinates)"/.test(head);

/** A list of values is one cell, with semicolons between. */
const cellOf = (value: unknown) => (Array.isArray(value) ? value.map(textOf).join("; ") : textOf(value)).trim();

/** GeoJSON or a list of objects as a table. Its columns are the keys of all entries together. */
export async function itemsIn(text: TextFile): Promise<{ names: string[]; items: Item[] }> {
  const [names, items]: [string[], Item[]] = [[], []];
  const byKey = new Map<string, number>();
  const byPlainName = new Map<string, number>();
  function placeOf(key: string): number {
    const known = byKey.get(key);
    if (known !== undefined) return known;
    const place = byPlainName.get(plainName(key)) ?? names.push(key) - 1;
    byPlainName.set(plainName(key), place);
    checkLimit(COLUMNS, byKey.set(key, place).size);
    return place;
  }
  function add(properties: unknown, geometry?: unknown): void {
    const cells: string[] = [];
    for (const [key, value] of Object.entries(fieldsOf(properties))) {
      // A place as our own API gives it, or with its coordinates a level down.
      if (isFields(value) && value.type && value.coordinates) geometry ??= value;
      else if (isFields(value) && !Array.isArray(value))
        for (const [inner, part] of Object.entries(value)) cells[placeOf(`${key} ${inner}`)] ||= cellOf(part);
      else cells[placeOf(key)] ||= cellOf(value);
    }
    checkLimit(ITEMS, items.push({ row: items.length + 1, cells, geometry }));
  }

  if (isGeoJson(text)) {
    const { isCutOff } = await walkFeatures(text.read(), ({ feature }) => add(feature.properties, feature.geometry));
    if (isCutOff) throw cutShort();
  } else {
    const pacer = new Pacer();
    for (const object of await listIn(text)) {
      add(object);
      if (pacer.isDue) await pacer.rest();
    }
  }
  if (items.length === 0) throw new FormatError("file-no-entries");
  return { names, items };
}

/** The list may be wrapped in an object, as in `{"items": [...]}`, or have one object on each line. */
async function listIn(text: TextFile): Promise<unknown[]> {
  let whole = "";
  for await (const piece of text.read()) whole += piece;
  const parsed = parse(whole) ?? parse(`[${whole.trim().replace(/\}\s*[\r\n]\s*\{/g, "},{")}]`);
  if (!parsed) throw damaged("damage-json");
  if (Array.isArray(parsed)) return parsed;
  const lists = Object.values(fieldsOf(parsed)).filter((value) => isFields(itemsOf(value)[0]));
  if (lists.length > 1) throw new FormatError("file-several-lists");
  return lists.length === 1 ? itemsOf(lists[0]) : [parsed];
}

function parse(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}
