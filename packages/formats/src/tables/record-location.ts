import { boundary, type LonLat, type Outline } from "@gripboard/contract";
import { positionOf, typeOf } from "../geojson/features.ts";
import { centreOf } from "../geometry/area.ts";
import { cleanText } from "../input/clean-text.ts";
import { asArray, asObject } from "../input/values.ts";
import { locationOfCells, locationOfPointCell, POINT_AFTER_ADDRESS } from "./position.ts";
import type { TableRecord } from "./records.ts";

/*
 * Reads the location, boundary or address of a record. The functions return null if the record gives none, and
 * "unreadable" if it gives one that can't be used.
 */

export type ParsedAddress = {
  street: string;
  houseNumber: string | null;
  postcode: string | null;
  city: string | null;
};

function polygonsOf(geometry: unknown): unknown[] {
  const type = typeOf(geometry);
  const { coordinates, geometries } = asObject(geometry);
  if (type === "geometrycollection") return asArray(geometries).flatMap(polygonsOf);
  return type === "polygon" ? [coordinates] : type === "multipolygon" ? asArray(coordinates) : [];
}

const WKT = /^(?:srid=\d+;)?\s*((?:multi)?polygon)\s*z?m?\s*(\(.*\))$/is;

/** A cell holds a boundary as WKT or as GeoJSON. */
function parseBoundaryCell(cell: string): unknown {
  const [, type, rings = ""] = WKT.exec(cell) ?? [];
  const coordinates = rings
    .replace(/[^(),\s][^(),]*/g, (vertex) => JSON.stringify(vertex.trim().split(/\s+/)))
    .replaceAll("(", "[")
    .replaceAll(")", "]");
  try {
    return type ? { type, coordinates: JSON.parse(coordinates) } : JSON.parse(cell);
  } catch {
    return undefined;
  }
}

/** Reads a boundary from its column or from the feature's geometry, and closes any ring that is open. */
export function outlineOf(record: TableRecord): Outline | null | "unreadable" {
  const cell = record.cell("boundary");
  const polygons = polygonsOf(cell ? parseBoundaryCell(cell) : record.geometry).map((rings) =>
    asArray(rings).map((vertices) => {
      const ring = asArray(vertices).map((vertex) => positionOf(vertex, record.coordinates));
      return String(ring[0]) === String(ring.at(-1)) ? ring : [...ring, ring[0]];
    }),
  );
  if (polygons.length === 0) return cell || /line/.test(typeOf(record.geometry)) ? "unreadable" : null;
  const shape =
    polygons.length === 1
      ? { type: "Polygon", coordinates: polygons[0] }
      : { type: "MultiPolygon", coordinates: polygons };
  return boundary.safeParse(shape).data ?? "unreadable";
}

function locationOfGeometry(record: TableRecord): LonLat | null {
  const type = typeOf(record.geometry);
  const coordinates = asArray(asObject(record.geometry).coordinates);
  if (type === "point" || type === "multipoint")
    return positionOf(type === "point" ? coordinates : coordinates[0], record.coordinates);
  const outline = outlineOf(record);
  return outline && outline !== "unreadable" ? centreOf(outline) : null;
}

/** A location of 0,0 counts as none, because exports write that for "unknown". */
export function locationOf(record: TableRecord): LonLat | null | "unreadable" {
  const x = record.cell("lon");
  const y = record.cell("lat");
  const point = record.cell("point") || (POINT_AFTER_ADDRESS.exec(record.cell("address"))?.[0] ?? "");
  const { coordinates } = record;
  if (!x && !y && !point && !record.geometry) return null;
  const location =
    locationOfGeometry(record) ??
    (x || y ? locationOfCells(x, y, coordinates) : point ? locationOfPointCell(point, coordinates) : null);
  return location ? (location.some(Boolean) ? location : null) : "unreadable";
}

const DUTCH_POSTCODE = /\b\d{4} ?[A-Z]{2}\b/;
const STREET_AND_NUMBER = /^(.*?\p{L}.*?) (\d{1,5} ?\p{L}?|\d{1,5}[-/ ].{1,12})$/u;

/** Reads an address from separate columns, or from one column such as "Dijkweg 28, 9903AC, Appingedam". */
export function addressOf(record: TableRecord): ParsedAddress | null {
  const line = cleanText(record.cell("address").replace(POINT_AFTER_ADDRESS, "")) ?? "";
  const number = cleanText(record.cell("houseNumber"));
  const postcode = cleanText(record.cell("postcode"));
  const city = cleanText(record.cell("city"));
  if (!line && !postcode) return null;
  const [first = ""] = line.split(" / ");
  const [streetPart = "", ...rest] = first
    .replace(DUTCH_POSTCODE, ",")
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
  const [, street = streetPart, houseNumber] = (!number && STREET_AND_NUMBER.exec(streetPart)) || [];
  return {
    street,
    houseNumber: number ?? houseNumber ?? null,
    postcode: postcode ?? DUTCH_POSTCODE.exec(first)?.[0] ?? null,
    city: city ?? rest.at(-1) ?? null,
  };
}
