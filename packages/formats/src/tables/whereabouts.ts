import { boundary, type LonLat, type Outline } from "@gripboard/contract";
import { positionOf, typeOf } from "../geojson/features.ts";
import { centreOf } from "../geometry/area.ts";
import { cleanText } from "../input/clean-text.ts";
import { fieldsOf, itemsOf } from "../input/values.ts";
import { locationOfCells, locationOfPointCell } from "./position.ts";
import type { FoundRecord } from "./records.ts";

/* Where a record is. Null says that it doesn't tell, and "unreadable" that it does, in a way that can't be used. */

export type WrittenAddress = {
  street: string;
  houseNumber: string | null;
  postcode: string | null;
  city: string | null;
};

function polygonsOf(geometry: unknown): unknown[] {
  const type = typeOf(geometry);
  const { coordinates, geometries } = fieldsOf(geometry);
  if (type === "geometrycollection") return itemsOf(geometries).flatMap(polygonsOf);
  return type === "polygon" ? [coordinates] : type === "multipolygon" ? itemsOf(coordinates) : [];
}

const WKT = /^(?:srid=(?:4326|4258|28992);)?\s*((?:multi)?polygon)\s*z?m?\s*(\(.*\))$/is;

/** A cell holds a boundary as WKT or as GeoJSON. */
function geometryIn(cell: string): unknown {
  const [, type, rings = ""] = WKT.exec(cell) ?? [];
  const coordinates = rings
    .replace(/[^(),\s][^(),]*/g, (corner) => JSON.stringify(corner.trim().split(/\s+/)))
    .replaceAll("(", "[")
    .replaceAll(")", "]");
  try {
    return type ? { type, coordinates: JSON.parse(coordinates) } : JSON.parse(cell);
  } catch {
    return undefined;
  }
}

/** A ring that doesn't end where it began is closed. */
export function outlineOf(record: FoundRecord): Outline | null | "unreadable" {
  const cell = record.cell("boundary");
  const polygons = polygonsOf(cell ? geometryIn(cell) : record.geometry).map((rings) =>
    itemsOf(rings).map((corners) => {
      const ring = itemsOf(corners).map(positionOf);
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

function spotOf(record: FoundRecord): LonLat | null {
  const type = typeOf(record.geometry);
  const coordinates = itemsOf(fieldsOf(record.geometry).coordinates);
  if (type === "point" || type === "multipoint") return positionOf(type === "point" ? coordinates : coordinates[0]);
  const outline = outlineOf(record);
  return outline && outline !== "unreadable" ? centreOf(outline) : null;
}

/** Exports write 0,0 for "unknown". */
export function locationOf(record: FoundRecord): LonLat | null | "unreadable" {
  const x = record.cell("lon");
  const y = record.cell("lat");
  const point = record.cell("point");
  if (!x && !y && !point && !record.geometry) return null;
  const spot = spotOf(record) ?? (x || y ? locationOfCells(x, y) : point ? locationOfPointCell(point) : null);
  return spot ? (spot.some(Boolean) ? spot : null) : "unreadable";
}

const DUTCH_POSTCODE = /\b\d{4} ?[A-Z]{2}\b/;
const STREET_AND_NUMBER = /^(.*?\p{L}.*?) (\d{1,5} ?\p{L}?|\d{1,5}[-/ ].{1,12})$/u;

/** From columns of its own, or from one such as "Dijkweg 28, 9903AC, Appingedam". */
export function addressOf(record: FoundRecord): WrittenAddress | null {
  const [whole = "", number, postcode, city] = (["address", "houseNumber", "postcode", "city"] as const).map(
    (field) => cleanText(record.cell(field)) ?? undefined,
  );
  if (!whole && !postcode) return null;
  const [first = ""] = whole.split(" / ");
  const [place = "", ...rest] = first
    .replace(DUTCH_POSTCODE, ",")
    .split(",")
    .map((part) => part.trim())
    .filter(Boolean);
  const [, street = place, houseNumber] = (!number && STREET_AND_NUMBER.exec(place)) || [];
  return {
    street,
    houseNumber: number ?? houseNumber ?? null,
    postcode: postcode ?? DUTCH_POSTCODE.exec(first)?.[0] ?? null,
    city: city ?? rest.at(-1) ?? null,
  };
}
