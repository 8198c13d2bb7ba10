import type { Position } from "geojson";

export const samePoint = (a: Position | null | undefined, b: Position | null | undefined) =>
  !!a && !!b && a[0] === b[0] && a[1] === b[1];

export const isRing = (line: Position[]) => line.length >= 4 && samePoint(line[0], line.at(-1));

export function forEachEdge(line: Position[], visit: (x1: number, y1: number, x2: number, y2: number) => void): void {
  for (let index = 1; index < line.length; index++) {
    const from = line[index - 1];
    const to = line[index];
    visit(from?.[0] ?? 0, from?.[1] ?? 0, to?.[0] ?? 0, to?.[1] ?? 0);
  }
}

/** The area is in square degrees, and positive for a ring that runs counter-clockwise. */
export function measureRing(ring: Position[]): { area: number; centroid: [number, number] } {
  // Coordinates are taken relative to the first vertex, because rounding errors would swamp a small building's area.
  const [x0 = 0, y0 = 0] = ring[0] ?? [];
  let twiceArea = 0;
  let x = 0;
  let y = 0;
  forEachEdge(ring, (x1, y1, x2, y2) => {
    const cross = (x1 - x0) * (y2 - y0) - (x2 - x0) * (y1 - y0);
    twiceArea += cross;
    x += (x1 + x2 - 2 * x0) * cross;
    y += (y1 + y2 - 2 * y0) * cross;
  });
  return { area: twiceArea / 2, centroid: [x0 + x / (3 * twiceArea), y0 + y / (3 * twiceArea)] };
}

/** The longitudes at which rings cross a latitude, from west to east. The inside lies between each pair of them. */
export function crossings(rings: Position[][], lat: number): number[] {
  const found: number[] = [];
  for (const ring of rings) {
    forEachEdge(ring, (x1, y1, x2, y2) => {
      if (y1 > lat !== y2 > lat) found.push(x1 + ((lat - y1) / (y2 - y1)) * (x2 - x1));
    });
  }
  return found.sort((a, b) => a - b);
}

export const encloses = (rings: Position[][], [lon = 0, lat = 0]: Position) =>
  crossings(rings, lat).filter((crossing) => crossing < lon).length % 2 === 1;
