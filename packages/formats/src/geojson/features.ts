import { JSONParser, TokenType } from "@streamparser/json";
import { locationOfDegreesOrRd } from "../coordinates/rd.ts";
import { damagedFile, FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { asArray, asObject, asText, isObject, type JsonObject, parseDecimal } from "../input/values.ts";

/** `row` is the line on which the feature starts. A geometry without a feature is wrapped in one. */
export type FeatureAtRow = { feature: JsonObject; row: number };

const DEPTH = limitOf("file-nested-too-deep", { limit: 32 });

/** The limit leaves room for the longest track allowed, with a height, a time and a few more values for each fix. */
const VALUES = limitOf("file-too-many-values", { limit: 4_000_000 });
const PROPERTIES = limitOf("file-too-many-properties", { limit: 200_000 });
const CHARACTERS = limitOf("file-value-too-long", { limit: 2_000_000 });

/** Matches a line with the whitespace after it, so that blank lines don't each cost a call to the parser. */
const LINE_WITH_WHITESPACE = /[^\n]*\n\s*|[^\n]+/g;

const GEOMETRY_TYPE = /^((multi)?(point|linestring|polygon)|geometrycollection)$/;

/**
 * The coordinate systems that are accepted, with or without heights: RD, WGS 84, and ETRS89, which is within a metre of
 * it.
 */
const KNOWN_CRS = /crs:?84|wgs ?84|\b(4326|4979|4258|4937|28992|7415)\b/i;

export const typeOf = (value: unknown) => asText(asObject(value).type).trim().toLowerCase();

export function positionOf(value: unknown) {
  const [x, y] = asArray(value);
  return locationOfDegreesOrRd(parseDecimal(x), parseDecimal(y));
}

/** Streams the features of a FeatureCollection, of a JSON array, or of several JSON documents in one file. */
export async function walkFeatures(
  texts: AsyncIterable<string>,
  visit: (feature: FeatureAtRow) => Promise<void> | void,
): Promise<{ isTruncated: boolean }> {
  const pending: FeatureAtRow[] = [];
  const openRows: number[] = [];
  let row = 1;
  let closedRow = 1;
  let valueCount = 0;
  let propertyCount = 0;
  let characterCount = 0;

  const parser = new JSONParser({ separator: "" });
  parser.onToken = ({ token }) => {
    characterCount = 0;
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) checkLimit(DEPTH, openRows.push(row));
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) closedRow = openRows.pop() ?? row;
    else if (token === TokenType.COLON) checkLimit(PROPERTIES, ++propertyCount);
  };
  parser.onValue = ({ value, key, parent, stack }) => {
    checkLimit(VALUES, ++valueCount);
    if (key === "crs" && stack.length === 1) checkCrs(value);
    const isListItem =
      Array.isArray(parent) && (stack.length === 1 || (stack.length === 2 && stack[1]?.key === "features"));
    if (isListItem) parent.pop();
    else if (stack.length > 0 || Array.isArray(value) || Array.isArray(asObject(value).features)) return;
    pending.push({ feature: asFeature(value, isListItem && stack.length === 2), row: closedRow });
    valueCount = 0;
    propertyCount = 0;
  };

  for await (const text of texts) {
    characterCount += text.length;
    checkLimit(CHARACTERS, characterCount);
    for (const line of text.match(LINE_WITH_WHITESPACE) ?? []) {
      try {
        parser.write(line);
      } catch (error) {
        throw error instanceof FormatError ? error : damagedFile("damage-json-on-line", { line: row });
      }
      row += line.split("\n").length - 1;
    }
    for (const feature of pending.splice(0)) await visit(feature);
  }
  return { isTruncated: openRows.length > 0 };
}

function asFeature(value: unknown, isInCollection: boolean): JsonObject {
  const fields = asObject(value);
  const type = typeOf(fields);
  if (type === "movingpoint") return { temporalGeometry: fields };
  const feature = GEOMETRY_TYPE.test(type) ? { geometry: fields } : fields;
  checkCrs(fields.crs ?? asObject(feature.geometry).crs);
  if (isInCollection || type === "feature" || isObject(feature.geometry)) return feature;
  throw new FormatError("file-json-not-geojson");
}

function checkCrs(crs: unknown): void {
  const { name, code, href } = asObject(asObject(crs).properties);
  const crsName = cleanText(asText(name ?? code ?? href ?? crs));
  if (!crsName || KNOWN_CRS.test(crsName)) return;
  throw new FormatError("file-unknown-crs", { crs: crsName });
}
