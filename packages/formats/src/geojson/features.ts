import { JSONParser, TokenType } from "@streamparser/json";
import { locationOfDegreesOrRd } from "../coordinates/rd.ts";
import { damaged, FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { decimalOf, type Fields, fieldsOf, isFields, itemsOf, textOf } from "../input/values.ts";

/** A bare geometry comes wrapped as a feature. `row` is the line on which it starts. */
export type FoundFeature = { feature: Fields; row: number };

const DEPTH = limitOf("file-nested-too-deep", { limit: 32 });

/** Room for a track of the greatest length, with heights, times and a few more values for each fix. */
const VALUES = limitOf("file-too-many-values", { limit: 4_000_000 });
const MEMBERS = limitOf("file-too-many-properties", { limit: 200_000 });
const CHARACTERS = limitOf("file-value-too-long", { limit: 2_000_000 });

/** Taking blank lines along spares the parser a call for each. */
const LINE_AND_BLANKS = /[^\n]*\n\s*|[^\n]+/g;

const GEOMETRY = /^((multi)?(point|linestring|polygon)|geometrycollection)$/;

/** WGS 84 and ETRS89, which differ by less than a metre, and RD, each with or without heights. */
const KNOWN_CRS = /crs:?84|wgs ?84|\b(4326|4979|4258|4937|28992|7415)\b/i;

export const typeOf = (value: unknown) => textOf(fieldsOf(value).type).trim().toLowerCase();

export function positionOf(value: unknown) {
  const [x, y] = itemsOf(value);
  return locationOfDegreesOrRd(decimalOf(x), decimalOf(y));
}

/** Streams the features of a collection, a list, or documents that follow each other. */
export async function walkFeatures(
  texts: AsyncIterable<string>,
  visit: (found: FoundFeature) => Promise<void> | void,
): Promise<{ isCutOff: boolean }> {
  const found: FoundFeature[] = [];
  const openRows: number[] = [];
  let row = 1;
  let closedRow = 1;
  let values = 0;
  let members = 0;
  let characters = 0;

  const parser = new JSONParser({ separator: "" });
  parser.onToken = ({ token }) => {
    characters = 0;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) checkLimit(DEPTH, openRows.push(row));
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) closedRow = openRows.pop() ?? row;
    else if (token === TokenType.COLON) checkLimit(MEMBERS, ++members);
  };
  parser.onValue = ({ value, key, parent, stack }) => {
    checkLimit(VALUES, ++values);
    if (key === "crs" && stack.length === 1) checkCrs(value);
    const isListed =
      Array.isArray(parent) && (stack.length === 1 || (stack.length === 2 && stack[1]?.key === "features"));
    if (isListed) parent.pop();
    else if (stack.length > 0 || Array.isArray(value) || Array.isArray(fieldsOf(value).features)) return;
    found.push({ feature: asFeature(value, isListed && stack.length === 2), row: closedRow });
    [values, members] = [0, 0];
  };

  for await (const text of texts) {
    characters += text.length;
    checkLimit(CHARACTERS, characters);
    for (const line of text.match(LINE_AND_BLANKS) ?? []) {
      try {
        parser.write(line);
      } catch (error) {
        throw error instanceof FormatError ? error : damaged("damage-json-on-line", { line: row });
      }
      row += line.split("\n").length - 1;
    }
    for (const feature of found.splice(0)) await visit(feature);
  }
  return { isCutOff: openRows.length > 0 };
}

function asFeature(value: unknown, isInCollection: boolean): Fields {
  const fields = fieldsOf(value);
  const type = typeOf(fields);
  if (type === "movingpoint") return { temporalGeometry: fields };
  const feature = GEOMETRY.test(type) ? { geometry: fields } : fields;
  checkCrs(fields.crs ?? fieldsOf(feature.geometry).crs);
  if (isInCollection || type === "feature" || isFields(feature.geometry)) return feature;
  throw new FormatError("file-json-not-geojson");
}

function checkCrs(crs: unknown): void {
  const { name, code, href } = fieldsOf(fieldsOf(crs).properties);
  const named = cleanText(textOf(name ?? code ?? href ?? crs));
  if (!named || KNOWN_CRS.test(named)) return;
  throw new FormatError("file-unknown-crs", { crs: named });
}
