import { nearestFraction } from "./approach.ts";
import { between, distanceM, eastwardDeg, type LonLat, METRES_PER_DEGREE } from "./sphere.ts";

export type Bounds = [west: number, south: number, east: number, north: number];

/** A part of the Earth that a moving point can be in. */
export type Zone = {
  bounds: Bounds;
  contains(spot: LonLat): boolean;
  /** Where a straight stretch meets its edge, as fractions of the way. */
  crossings(from: LonLat, to: LonLat): number[];
};

export function boundsOf(spots: LonLat[]): Bounds {
  return spots.reduce<Bounds>(
    ([west, south, east, north], [lon, lat]) => [
      Math.min(west, lon),
      Math.min(south, lat),
      Math.max(east, lon),
      Math.max(north, lat),
    ],
    [180, 90, -180, -90],
  );
}

export const overlap = (a: Bounds, b: Bounds): boolean => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

type Edge = readonly [LonLat, LonLat];

const MAX_BANDS = 256;

/** A surveyed border has so many edges that a point must only be compared with those of its own latitude. */
function byLatitude(edges: Edge[], [, south, , north]: Bounds): (lat: number) => Edge[] {
  const count = Math.min(MAX_BANDS, Math.ceil(edges.length / 16));
  const bandOf = (lat: number) => Math.floor(((lat - south) / (north - south || 1)) * count);
  const bands = Array.from({ length: count + 1 }, (): Edge[] => []);
  for (const edge of edges) {
    const one = bandOf(edge[0][1]);
    const other = bandOf(edge[1][1]);
    for (let band = Math.min(one, other); band <= Math.max(one, other); band++) bands[band]?.push(edge);
  }
  return (lat) => bands[bandOf(lat)] ?? [];
}

/** The rings of one or more valid polygons, holes included. */
export function polygonZone(rings: LonLat[][]): Zone {
  const edges = rings.flatMap((ring) => ring.slice(1).map((end, index) => [ring[index] ?? end, end] as const));
  const bounds = boundsOf(rings.flat());
  const edgesNear = byLatitude(edges, bounds);
  return {
    bounds,
    contains: ([lon, lat]) =>
      overlap(bounds, [lon, lat, lon, lat]) &&
      edgesNear(lat).filter(
        ([[x1, y1], [x2, y2]]) => y1 > lat !== y2 > lat && lon < x1 + ((x2 - x1) * (lat - y1)) / (y2 - y1),
      ).length %
        2 ===
        1,
    crossings([x, y], to) {
      const east = eastwardDeg(x, to[0]);
      const north = to[1] - y;
      return edges.flatMap(([[x1, y1], [x2, y2]]) => {
        const across = x2 - x1;
        const up = y2 - y1;
        const gapX = eastwardDeg(x, x1);
        const gapY = y1 - y;
        const turn = east * up - north * across;
        const alongStretch = (gapX * up - gapY * across) / turn;
        const alongEdge = (gapX * north - gapY * east) / turn;
        return alongStretch > 0 && alongStretch < 1 && alongEdge >= 0 && alongEdge <= 1 ? alongStretch : [];
      });
    },
  };
}

/** Its edge belongs to it. */
export function boxZone(bounds: Bounds): Zone {
  const [west, south, east, north] = bounds;
  const ring: LonLat[] = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ];
  return { ...polygonZone([ring]), contains: ([lon, lat]) => overlap(bounds, [lon, lat, lon, lat]) };
}

/** Enough to bring five minutes down to less than a millisecond. */
const HALVINGS = 20;

export function circleZone(centre: LonLat, radiusM: number): Zone {
  const [lon, lat] = centre;
  const up = radiusM / METRES_PER_DEGREE;
  const across = up / Math.cos((Math.min(90, Math.abs(lat) + up) * Math.PI) / 180);
  const wraps = Math.abs(lon) + across > 180;
  const contains = (spot: LonLat) => distanceM(centre, spot) <= radiusM;
  return {
    bounds: [wraps ? -180 : lon - across, lat - up, wraps ? 180 : lon + across, lat + up],
    contains,
    crossings(from, to) {
      const isInside = (fraction: number) => contains(between(from, to, fraction));
      const nearest = nearestFraction([from, to], [centre, centre]);
      if (!isInside(nearest)) return [];
      return [0, 1]
        .filter((end) => !isInside(end))
        .map((end) => {
          let inside = nearest;
          let outside = end;
          for (let step = 0; step < HALVINGS; step++) {
            const middle = (inside + outside) / 2;
            [inside, outside] = isInside(middle) ? [middle, outside] : [inside, middle];
          }
          return inside;
        });
    },
  };
}
