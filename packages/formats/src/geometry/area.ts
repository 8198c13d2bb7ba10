import type { LonLat } from "@gripboard/contract";
import type { MultiPolygon, Polygon, Position } from "geojson";
import { crossings, encloses, isRing, measureRing } from "./ring.ts";

export type Area = Polygon | MultiPolygon;

export const polygonsOf = (area: Area) => (area.type === "Polygon" ? [area.coordinates] : area.coordinates);

export const areaContains = (area: Area, point: Position) => polygonsOf(area).some((rings) => encloses(rings, point));

const outerRingSize = ([outer = []]: Position[][]) => Math.abs(measureRing(outer).area);

/** The size in square degrees, ignoring holes. It is only good for comparing areas that lie near each other. */
export const areaSize = (area: Area) => polygonsOf(area).reduce((sum, rings) => sum + outerRingSize(rings), 0);

/** GeoJSON wants outer rings counter-clockwise and holes clockwise. Returns null for a line that encloses no area. */
export function orientRing(line: Position[], role: "outer" | "hole"): Position[] | null {
  const area = isRing(line) ? measureRing(line).area : 0;
  if (area === 0) return null;
  return area > 0 === (role === "outer") ? line : line.toReversed();
}

/**
 * The centroid of the largest polygon. If that lies outside the polygon, as in a courtyard, it is moved east or west
 * into it.
 */
export function centreOf(area: Area): LonLat {
  const parts = polygonsOf(area).map((rings) => ({ rings, size: outerRingSize(rings) }));
  const { rings } = parts.reduce((largest, part) => (part.size > largest.size ? part : largest));
  const outer = rings[0] ?? [];
  const { centroid } = measureRing(outer);
  if (encloses(rings, centroid)) return centroid;

  const edges = crossings(rings, centroid[1]);
  // A ring that crosses itself can have its centroid anywhere, so its first vertex is the fallback.
  let centre: LonLat = [outer[0]?.[0] ?? 0, outer[0]?.[1] ?? 0];
  let widest = 0;
  for (let index = 0; index < edges.length; index += 2) {
    const [west = 0, east = 0] = edges.slice(index, index + 2);
    if (east - west > widest) {
      widest = east - west;
      centre = [(west + east) / 2, centroid[1]];
    }
  }
  return centre;
}
