import { closestApproachFraction } from "./closest-encounter.ts";
import { between, distanceM, eastwardDeg, type LonLat, METRES_PER_DEGREE } from "./sphere.ts";

export type Bounds = [west: number, south: number, east: number, north: number];

/** A part of the Earth that a moving point can be in. */
export type Zone = {
  bounds: Bounds;
  contains(position: LonLat): boolean;
  /** The fractions of a straight segment at which it crosses the zone's boundary. */
  crossings(from: LonLat, to: LonLat): number[];
};

export function boundsOf(positions: LonLat[]): Bounds {
  return positions.reduce<Bounds>(
    ([west, south, east, north], [lon, lat]) => [
      Math.min(west, lon),
      Math.min(south, lat),
      Math.max(east, lon),
      Math.max(north, lat),
    ],
    [180, 90, -180, -90],
  );
}

export const boundsOverlap = (a: Bounds, b: Bounds): boolean =>
  a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

type Edge = readonly [LonLat, LonLat];

const MAX_BANDS = 256;
const EDGES_PER_BAND = 16;

/**
 * A surveyed border has so many edges that they are indexed in bands, and a point is tested only against its own band.
 */
function indexByLatitude(edges: Edge[], [, south, , north]: Bounds): (lat: number) => Edge[] {
  const count = Math.min(MAX_BANDS, Math.ceil(edges.length / EDGES_PER_BAND));
  const bandOf = (lat: number) => Math.floor(((lat - south) / (north - south || 1)) * count);
  const bands = Array.from({ length: count + 1 }, (): Edge[] => []);
  for (const edge of edges) {
    const one = bandOf(edge[0][1]);
    const other = bandOf(edge[1][1]);
    for (let band = Math.min(one, other); band <= Math.max(one, other); band++) bands[band]?.push(edge);
  }
  return (lat) => bands[bandOf(lat)] ?? [];
}

/** Makes a zone from the rings of one or more valid polygons, holes included. */
export function polygonZone(rings: LonLat[][]): Zone {
  const edges = rings.flatMap((ring) => ring.slice(1).map((end, index) => [ring[index] ?? end, end] as const));
  const bounds = boundsOf(rings.flat());
  const edgesNear = indexByLatitude(edges, bounds);
  return {
    bounds,
    contains: ([lon, lat]) =>
      boundsOverlap(bounds, [lon, lat, lon, lat]) &&
      edgesNear(lat).filter(
        ([[x1, y1], [x2, y2]]) => y1 > lat !== y2 > lat && lon < x1 + ((x2 - x1) * (lat - y1)) / (y2 - y1),
      ).length %
        2 ===
        1,
    crossings([x, y], to) {
      const east = eastwardDeg(x, to[0]);
      const north = to[1] - y;
      return edges.flatMap(([[x1, y1], [x2, y2]]) => {
        const edgeX = x2 - x1;
        const edgeY = y2 - y1;
        const gapX = eastwardDeg(x, x1);
        const gapY = y1 - y;
        const determinant = east * edgeY - north * edgeX;
        const alongSegment = (gapX * edgeY - gapY * edgeX) / determinant;
        const alongEdge = (gapX * north - gapY * east) / determinant;
        return alongSegment > 0 && alongSegment < 1 && alongEdge >= 0 && alongEdge <= 1 ? alongSegment : [];
      });
    },
  };
}

/** The corners of a box, as a closed ring. */
export const ringAround = ([west, south, east, north]: Bounds): LonLat[] => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];

/** Unlike a polygon zone, a box always contains its own boundary. */
export function boxZone(bounds: Bounds): Zone {
  const ring = ringAround(bounds);
  return { ...polygonZone([ring]), contains: ([lon, lat]) => boundsOverlap(bounds, [lon, lat, lon, lat]) };
}

/** This many halvings narrow the longest move, five minutes, to less than a millisecond. */
const BISECTION_STEPS = 20;

export function circleZone(centre: LonLat, radiusM: number): Zone {
  const [lon, lat] = centre;
  const latRadiusDeg = radiusM / METRES_PER_DEGREE;
  const lonRadiusDeg = latRadiusDeg / Math.cos((Math.min(90, Math.abs(lat) + latRadiusDeg) * Math.PI) / 180);
  const crossesDateLine = Math.abs(lon) + lonRadiusDeg > 180;
  const contains = (position: LonLat) => distanceM(centre, position) <= radiusM;
  return {
    bounds: [
      crossesDateLine ? -180 : lon - lonRadiusDeg,
      lat - latRadiusDeg,
      crossesDateLine ? 180 : lon + lonRadiusDeg,
      lat + latRadiusDeg,
    ],
    contains,
    crossings(from, to) {
      const isInside = (fraction: number) => contains(between(from, to, fraction));
      const nearest = closestApproachFraction([from, to], [centre, centre]);
      if (!isInside(nearest)) return [];
      return [0, 1]
        .filter((end) => !isInside(end))
        .map((end) => {
          let inside = nearest;
          let outside = end;
          for (let step = 0; step < BISECTION_STEPS; step++) {
            const middle = (inside + outside) / 2;
            if (isInside(middle)) inside = middle;
            else outside = middle;
          }
          return inside;
        });
    },
  };
}
