import { JSONParser, type ParsedElementInfo, TokenType } from "@streamparser/json";
import { locationOf } from "../../coordinates/location.ts";
import { cutShort, damaged, FormatError } from "../../format-error.ts";
import { checkLimit } from "../../input/limit.ts";
import { type Fields, fieldsOf, isFields, textOf } from "../../input/values.ts";
import { type MemberWay, NO_TAGS, numberOf, type OsmElement, type Tags } from "../element.ts";
import { LIMITS } from "../limits.ts";
import { checkRemark, notAMap, serverGaveUp } from "./refusals.ts";

const OVERPASS_EXTRAS = new Set(["area", "count"]);
const GEOJSON_TYPE = /^(Feature|GeometryCollection|(Multi)?(Point|LineString|Polygon))/;

export async function* readOverpassJson(texts: AsyncIterable<string>): AsyncIterable<OsmElement[]> {
  const finished: OsmElement[] = [];
  let hasElementList = false;
  let objectCharacters = 0;
  let depth = 0;
  let line = 1;

  const parser = new JSONParser({ paths: ["$.elements.*", "$.remark", "$.type", "$.features.*"], keepStack: false });
  parser.onToken = ({ token, value }) => {
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) checkLimit(LIMITS.depth, ++depth);
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    hasElementList ||= depth === 1 && value === "elements";
  };
  parser.onValue = (found) => {
    objectCharacters = 0;
    const element = interpret(found);
    if (element) finished.push(element);
  };

  for await (const text of texts) {
    objectCharacters += text.length;
    checkLimit(LIMITS.objectCharacters, objectCharacters);
    try {
      parser.write(text);
    } catch (error) {
      throw error instanceof FormatError ? error : damaged("damage-json-from-line", { line });
    }
    line += text.split("\n").length - 1;
    yield finished.splice(0);
  }
  if (depth > 0) throw cutShort();
  if (!hasElementList) throw notAMap("content-other-json");
}

function interpret({ value, key, stack }: ParsedElementInfo): OsmElement | null {
  const list = stack[1]?.key;
  if (list === "elements") return toElement(fieldsOf(value));
  if (list === "features" || (key === "type" && GEOJSON_TYPE.test(textOf(value)))) throw notAMap("content-geojson");
  if (key === "remark") checkRemark(textOf(value));
  return null;
}

function toElement(fields: Fields): OsmElement | null {
  const type = textOf(fields.type).trim().toLowerCase();
  // The editing API reports a failure as its last element.
  if (fields.error !== undefined) throw serverGaveUp(textOf(fields.error));
  if (fields.visible === false) return null;

  const id = numberOf(fields.id);
  const tags = toTags(fields.tags);
  if (type === "node") return { type, id, tags, location: toLocation(fields) };

  const centre = toLocation(fields.center);
  if (type === "way") {
    const points = listOf(fields.geometry).map(toLocation);
    return { type, id, tags, refs: listOf(fields.nodes).map(numberOf), points, centre };
  }
  if (type === "relation") return { type, id, tags, ways: listOf(fields.members).flatMap(toMemberWay), centre };
  // An element of an unknown type goes on as an unusable node, so that it is counted and not lost unseen.
  return OVERPASS_EXTRAS.has(type) ? null : { type: "node", id: Number.NaN, tags, location: null };
}

function toMemberWay(value: unknown): MemberWay[] {
  const { type, ref, role, geometry } = fieldsOf(value);
  return type === "way" ? [{ ref: numberOf(ref), role: textOf(role), points: listOf(geometry).map(toLocation) }] : [];
}

function toLocation(value: unknown) {
  const { lon, lat } = fieldsOf(value);
  return locationOf(numberOf(lon), numberOf(lat));
}

function toTags(value: unknown): Tags {
  if (!isFields(value)) return NO_TAGS;
  const entries = Object.entries(value);
  checkLimit(LIMITS.parts, entries.length);
  return new Map(entries.map(([key, text]) => [key, textOf(text)]));
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) return [];
  checkLimit(LIMITS.parts, value.length);
  return value;
}
