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

/** More than a slip of the hand. The time that a repair takes grows with them. */
const MAX_CROSSINGS = 100;

/** Only a scribble has so many edges that lie close together. */
const MAX_COMPARED = 5_000_000;

/** Beyond this, a straight line on the map and the shortest way over the globe no longer enclose the same thing. */
const MAX_SPAN_DEG = 90;

/** About a tenth of a square metre. */
const LEAST_AREA_DEG2 = 1e-11;

export type Checked<Drawn> = { geometry: Drawn | Outline; repaired: boolean };

/** Every shape passes here on its way to the database. An outline that crosses itself becomes what it encloses. */
export async function checkShape<Drawn extends Shape>(db: Db, drawn: Drawn): Promise<Checked<Drawn>> {
  if (!isOutline(drawn)) return { geometry: drawn, repaired: false };
  if (spanDeg(drawn) >= MAX_SPAN_DEG) throw refuse("spans-too-far", { degrees: MAX_SPAN_DEG });
  if (await isValidOutline(db, drawn)) return { geometry: drawn, repaired: false };

  const polygons = polygonsOf(drawn);
  if (crossesTooOften(polygons.flat())) throw refuse("outline-crosses-often", { limit: MAX_CROSSINGS });
  const parts = union(polygons);
  if (parts.flat().every((ring) => ringArea(ring) < LEAST_AREA_DEG2)) throw refuse("no-area");
  const mended = geometry.safeParse(
    parts.length === 1 ? { type: "Polygon", coordinates: parts[0] } : { type: "MultiPolygon", coordinates: parts },
  ).data;
  // Rounding the new corners can make a sliver cross again.
  if (!mended || !isOutline(mended) || !(await isValidOutline(db, mended))) {
    throw refuse("outline-beyond-repair");
  }
  return { geometry: mended, repaired: true };
}

const refuse = (...why: MessageArgs) => badField("geometry", ...why);

function spanDeg(outline: Outline): number {
  const vertices = verticesOf(outline);
  const spanOf = (degrees: number[]) => Math.max(...degrees) - Math.min(...degrees);
  return Math.max(spanOf(vertices.map(([lon]) => lon)), spanOf(vertices.map(([, lat]) => lat)));
}

function ringArea(ring: LonLat[]): number {
  const [x0, y0] = ring[0] ?? [0, 0];
  const twice = ring.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = ring[index + 1] ?? [x, y];
    return sum + (x - x0) * (nextY - y0) - (nextX - x0) * (y - y0);
  }, 0);
  return Math.abs(twice) / 2;
}

/** `ST_IsValid` is the one test of GEOS that is safe to give an invalid polygon. */
async function isValidOutline(db: Db, outline: Outline): Promise<boolean> {
  if (ringsOf(outline).every((ring) => ringArea(ring) < LEAST_AREA_DEG2)) return false;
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
  return edges.some((edge, place) => {
    const near = index
      .search(...boundsOf(edge))
      .flatMap((other) => (other < place && edges[other] ? [edges[other]] : []));
    crossings += near.filter((other) => straddles(edge, other) && straddles(other, edge)).length;
    compared += near.length;
    return crossings > MAX_CROSSINGS || compared > MAX_COMPARED;
  });
}

/** As `checkShape`, for a border: that may have spikes and parts that overlap, and far too many corners to mend in Node. */
async function checkBoundary(db: Db, border: Outline): Promise<Checked<Outline>> {
  if (await isValidOutline(db, border)) return { geometry: border, repaired: false };
  if (crossesTooOften(ringsOf(border))) throw refuse("border-crosses-often", { limit: MAX_CROSSINGS });
  const [row] = await rowsOf<{ geometry: unknown }>(
    db,
    `select st_asgeojson(st_reduceprecision(
       st_makevalid(st_geomfromgeojson(:border::text), 'method=structure keepcollapsed=false'), 1e-7
     ), 7)::json as geometry`,
    { border: JSON.stringify(border) },
  );
  const mended = outline.safeParse(row?.geometry).data;
  if (!mended || !(await isValidOutline(db, mended))) throw refuse("no-area");
  return { geometry: mended, repaired: true };
}

/** Some fields with their boundary, if they have one, as `checkBoundary` leaves it. */
export async function withValidBoundary<Fields extends { geometry?: Outline | null }>(db: Db, fields: Fields) {
  if (!fields.geometry) return { fields, repaired: false };
  const { geometry: sound, repaired } = await checkBoundary(db, fields.geometry);
  return { fields: { ...fields, geometry: sound }, repaired };
}
