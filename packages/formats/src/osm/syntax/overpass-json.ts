import { JSONParser, type ParsedElementInfo, TokenType } from "@streamparser/json";
import { locationOf } from "../../coordinates/location.ts";
import { damagedFile, FormatError, truncatedFile } from "../../format-error.ts";
import { checkLimit } from "../../input/limit.ts";
import { asObject, asText, isObject, type JsonObject } from "../../input/values.ts";
import type { MemberNode } from "../element.ts";
import { type MemberWay, NO_TAGS, numberOf, type OsmElement, type Tags } from "../element.ts";
import { LIMITS } from "../limits.ts";
import { checkRemark, notAMap, serverError } from "./errors.ts";

const IGNORED_TYPES = new Set(["area", "count"]);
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
  parser.onValue = (parsed) => {
    objectCharacters = 0;
    const element = handleValue(parsed);
    if (element) finished.push(element);
  };

  for await (const text of texts) {
    objectCharacters += text.length;
    checkLimit(LIMITS.objectCharacters, objectCharacters);
    try {
      parser.write(text);
    } catch (error) {
      throw error instanceof FormatError ? error : damagedFile("damage-json-from-line", { line });
    }
    line += text.split("\n").length - 1;
    yield finished.splice(0);
  }
  if (depth > 0) throw truncatedFile();
  if (!hasElementList) throw notAMap("content-other-json");
}

function handleValue({ value, key, stack }: ParsedElementInfo): OsmElement | null {
  const list = stack[1]?.key;
  if (list === "elements") return toElement(asObject(value));
  if (list === "features" || (key === "type" && GEOJSON_TYPE.test(asText(value)))) throw notAMap("content-geojson");
  if (key === "remark") checkRemark(asText(value));
  return null;
}

function toElement(fields: JsonObject): OsmElement | null {
  const type = asText(fields.type).trim().toLowerCase();
  // The editing API reports a failure as its last element.
  if (fields.error !== undefined) throw serverError(asText(fields.error));
  if (fields.visible === false) return null;

  const id = numberOf(fields.id);
  const tags = toTags(fields.tags);
  if (type === "node") return { type, id, tags, location: toLocation(fields) };

  const centre = toLocation(fields.center);
  if (type === "way") {
    const points = listOf(fields.geometry).map(toLocation);
    return { type, id, tags, refs: listOf(fields.nodes).map(numberOf), points, centre };
  }
  if (type === "relation") {
    const members = listOf(fields.members);
    return { type, id, tags, ways: members.flatMap(toMemberWay), nodes: members.flatMap(toMemberNode), centre };
  }
  // An element of an unknown type becomes an invalid node, so that it is counted among the skipped elements.
  return IGNORED_TYPES.has(type) ? null : { type: "node", id: Number.NaN, tags, location: null };
}

function toMemberWay(value: unknown): MemberWay[] {
  const { type, ref, role, geometry } = asObject(value);
  return type === "way" ? [{ ref: numberOf(ref), role: asText(role), points: listOf(geometry).map(toLocation) }] : [];
}

function toMemberNode(value: unknown): MemberNode[] {
  const { type, ref, role } = asObject(value);
  return type === "node" ? [{ ref: numberOf(ref), role: asText(role) }] : [];
}

function toLocation(value: unknown) {
  const { lon, lat } = asObject(value);
  return locationOf(numberOf(lon), numberOf(lat));
}

function toTags(value: unknown): Tags {
  if (!isObject(value)) return NO_TAGS;
  const entries = Object.entries(value);
  checkLimit(LIMITS.parts, entries.length);
  return new Map(entries.map(([key, text]) => [key, asText(text)]));
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) return [];
  checkLimit(LIMITS.parts, value.length);
  return value;
}
