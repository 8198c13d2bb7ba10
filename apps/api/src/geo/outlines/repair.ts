import type { MessageArgs } from "@gripboard/contract";
import {
  geometry,
  isOutline,
  type LonLat,
  type Outline,
  outline,
  polygonsOf,
  ringsOf,
  type Shape,
  verticesOf,
} from "@gripboard/contract";
import { boundsOf } from "@gripboard/temporal";
import Flatbush from "flatbush";
import { union } from "polyclip-ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { badField } from "../../platform/refusal.ts";
import { computation } from "../../platform/threads/tasks.ts";

/** An outline with more self-crossings than this is refused: it is no small mistake, and would be slow to repair. */
const MAX_CROSSINGS = 100;

/** Counting crossings stops after this many pairs of edges. No real outline has so many edges close together. */
const MAX_EDGE_COMPARISONS = 5_000_000;

/** Over a larger span, straight lines on the map and shortest paths on the globe enclose different areas. */
const MAX_SPAN_DEG = 90;

/** About a tenth of a square metre. */
const MIN_AREA_DEG2 = 1e-11;

export type CheckedShape<Drawn> = { geometry: Drawn | Outline; repaired: boolean };

/** Validates a shape before it is stored. An outline that crosses itself is replaced by the area that it encloses. */
export async function checkShape<Drawn extends Shape>(db: Db, drawn: Drawn): Promise<CheckedShape<Drawn>> {
  if (!isOutline(drawn)) return { geometry: drawn, repaired: false };
  if (spanDeg(drawn) >= MAX_SPAN_DEG) throw geometryError("spans-too-far", { degrees: MAX_SPAN_DEG });
  if (await isValidOutline(db, drawn)) return { geometry: drawn, repaired: false };

  const repairedOutline = await enclosedArea(drawn);
  // Rounding the new corners can make a sliver cross again.
  if (!repairedOutline || !isOutline(repairedOutline) || !(await isValidOutline(db, repairedOutline))) {
    throw geometryError("outline-beyond-repair");
  }
  return { geometry: repairedOutline, repaired: true };
}

const enclosedArea = computation("enclosed area", "pictures", (drawn: Outline) => {
  const polygons = polygonsOf(drawn);
  if (crossesTooOften(polygons.flat())) throw geometryError("outline-crosses-often", { limit: MAX_CROSSINGS });
  const parts = union(polygons);
  if (parts.flat().every((ring) => ringArea(ring) < MIN_AREA_DEG2)) throw geometryError("no-area");
  return geometry.safeParse(
    parts.length === 1 ? { type: "Polygon", coordinates: parts[0] } : { type: "MultiPolygon", coordinates: parts },
  ).data;
});

const geometryError = (...why: MessageArgs) => badField("geometry", ...why);

function spanDeg(outline: Outline): number {
  const [west, south, east, north] = boundsOf(verticesOf(outline));
  return Math.max(east - west, north - south);
}

function ringArea(ring: LonLat[]): number {
  const [x0, y0] = ring[0] ?? [0, 0];
  const doubleArea = ring.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = ring[index + 1] ?? [x, y];
    return sum + (x - x0) * (nextY - y0) - (nextX - x0) * (y - y0);
  }, 0);
  return Math.abs(doubleArea) / 2;
}

/** `ST_IsValid` is the only GEOS function that is safe to call on an invalid polygon. */
async function isValidOutline(db: Db, outline: Outline): Promise<boolean> {
  if (ringsOf(outline).every((ring) => ringArea(ring) < MIN_AREA_DEG2)) return false;
  const [row] = await rowsOf<{ valid: boolean }>(db, "select st_isvalid(st_geomfromgeojson(:json::text), 0) as valid", {
    json: JSON.stringify(outline),
  });
  return Boolean(row?.valid);
}

type Edge = [from: LonLat, to: LonLat];

const sideOf = ([from, to]: Edge, [lon, lat]: LonLat) =>
  Math.sign((to[0] - from[0]) * (lat - from[1]) - (to[1] - from[1]) * (lon - from[0]));

const straddles = (edge: Edge, other: Edge) => sideOf(edge, other[0]) * sideOf(edge, other[1]) < 0;

function crossesTooOften(rings: LonLat[][]): boolean {
  const edges = rings.flatMap((ring) => ring.slice(1).map((to, index): Edge => [ring[index] ?? to, to]));
  const index = new Flatbush(edges.length);
  for (const edge of edges) index.add(...boundsOf(edge));
  index.finish();
  let crossings = 0;
  let compared = 0;
  return edges.some((edge, edgeIndex) => {
    const near = index
      .search(...boundsOf(edge))
      .flatMap((other) => (other < edgeIndex && edges[other] ? [edges[other]] : []));
    crossings += near.filter((other) => straddles(edge, other) && straddles(other, edge)).length;
    compared += near.length;
    return crossings > MAX_CROSSINGS || compared > MAX_EDGE_COMPARISONS;
  });
}

/**
 * Like `checkShape`, for an administrative boundary. PostGIS repairs it, because it can have spikes, overlapping parts
 * and too many vertices to repair in Node.
 */
async function checkBoundary(db: Db, border: Outline): Promise<CheckedShape<Outline>> {
  if (await isValidOutline(db, border)) return { geometry: border, repaired: false };
  if (crossesTooOften(ringsOf(border))) throw geometryError("border-crosses-often", { limit: MAX_CROSSINGS });
  const [row] = await rowsOf<{ geometry: unknown }>(
    db,
    `select st_asgeojson(st_reduceprecision(
       st_makevalid(st_geomfromgeojson(:border::text), 'method=structure keepcollapsed=false'), 1e-7
     ), 7)::json as geometry`,
    { border: JSON.stringify(border) },
  );
  const repairedOutline = outline.safeParse(row?.geometry).data;
  if (!repairedOutline || !(await isValidOutline(db, repairedOutline))) throw geometryError("no-area");
  return { geometry: repairedOutline, repaired: true };
}

/** Returns the fields with their boundary, if they have one, validated and repaired. */
export async function withValidBoundary<Fields extends { geometry?: Outline | null }>(db: Db, fields: Fields) {
  if (!fields.geometry) return { fields, repaired: false };
  const { geometry: validBoundary, repaired } = await checkBoundary(db, fields.geometry);
  return { fields: { ...fields, geometry: validBoundary }, repaired };
}
