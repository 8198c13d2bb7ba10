import { JSONParser, TokenType } from "@streamparser/json";
import type { FileCoordinates } from "../coordinates/file-coordinates.ts";
import { crsNameOf, plainNameOf } from "../coordinates/systems.ts";
import { damagedFile, FormatError } from "../format-error.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import type { TextFile } from "../input/text-file.ts";
import { asArray, asObject, asText, isObject, type JsonObject, parseDecimal } from "../input/values.ts";

/** `row` is the line on which the feature starts. A geometry without a feature is wrapped in one. */
export type FeatureAtRow = {
  feature: JsonObject;
  row: number /** The name of its FeatureCollection. */;
  collection: string;
};

const DEPTH = limitOf("file-nested-too-deep", { limit: 32 });

/** The limit leaves room for the longest track allowed, with a height, a time and a few more values for each fix. */
const VALUES = limitOf("file-too-many-values", { limit: 4_000_000 });
const PROPERTIES = limitOf("file-too-many-properties", { limit: 200_000 });
const CHARACTERS = limitOf("file-value-too-long", { limit: 2_000_000 });

/** Matches a line with the whitespace after it, so that blank lines don't each cost a call to the parser. */
const LINE_WITH_WHITESPACE = /[^\n]*\n\s*|[^\n]+/g;

const GEOMETRY_TYPE = /^((multi)?(point|linestring|polygon)|geometrycollection)$/;

export const typeOf = (value: unknown) => asText(asObject(value).type).trim().toLowerCase();

export function positionOf(value: unknown, coordinates: FileCoordinates) {
  const [x, y] = asArray(value);
  return coordinates.locationOf(parseDecimal(x), parseDecimal(y));
}

/** Streams the features of a FeatureCollection, of a JSON array, or of several JSON documents in one file. */
export async function walkFeatures(
  { read, coordinates }: TextFile,
  visit: (feature: FeatureAtRow) => Promise<void> | void,
): Promise<{ isTruncated: boolean }> {
  const pending: FeatureAtRow[] = [];
  const openRows: number[] = [];
  let collection = "";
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
    if (key === "crs" && stack.length === 1) checkCrs(value, coordinates);
    if (key === "name" && stack.length === 1) collection = asText(value);
    const isListItem =
      Array.isArray(parent) && (stack.length === 1 || (stack.length === 2 && stack[1]?.key === "features"));
    if (isListItem) parent.pop();
    else if (stack.length > 0 || Array.isArray(value) || Array.isArray(asObject(value).features)) return;
    const feature = asFeature(value, isListItem && stack.length === 2);
    checkCrs(feature.crs ?? asObject(feature.geometry).crs, coordinates);
    pending.push({ feature, row: closedRow, collection });
    valueCount = 0;
    propertyCount = 0;
  };

  for await (const text of read()) {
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
  if (isInCollection || type === "feature" || isObject(feature.geometry)) return feature;
  throw new FormatError("file-json-not-geojson");
}

/** A file is read in one system, which is the first that it declares. */
function checkCrs(crs: unknown, { system, isChosen }: FileCoordinates): void {
  const declared = crsNameOf(crs);
  if (!declared || isChosen || plainNameOf(declared) === (system?.name ?? null)) return;
  throw new FormatError("file-several-crs", { crs: declared });
}
