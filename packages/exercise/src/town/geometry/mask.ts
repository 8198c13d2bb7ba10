import { type Line, segmentsOf, vertex } from "./line.ts";
import { between, distanceM, headingOf, type Point } from "./point.ts";
import { closed, type Ring, rectangle, xAt } from "./ring.ts";

export const MAP_WIDTH_M = 6000;
export const MAP_HEIGHT_M = 4500;

function isOnMap({ x, y }: Point): boolean {
  return Math.abs(x) < MAP_WIDTH_M / 2 && Math.abs(y) < MAP_HEIGHT_M / 2;
}

/**
 * A raster of the map that records which square metres are covered. It is far simpler than clipping polygons, and exact
 * enough.
 */
export class Mask {
  readonly #cells = new Uint8Array(MAP_WIDTH_M * MAP_HEIGHT_M);

  cover(ring: Ring, marginM = 0): void {
    const ends = runEnds(ring);
    for (let index = 0; index < ends.length; index += 2) this.#cells.fill(1, ends[index], ends[index + 1]);
    if (marginM > 0) this.coverLine(closed(ring), 2 * marginM);
  }

  coverLine(line: Line, widthM: number): void {
    for (const { from, to } of segmentsOf(line)) {
      const middle = { point: between(from, to, 0.5), heading: headingOf(from, to) };
      // The extra length closes the wedge on the outside of a bend.
      this.cover(rectangle(middle, distanceM(from, to) + widthM / 2, widthM));
    }
  }

  covers(point: Point): boolean {
    const cell = Math.floor(point.y + MAP_HEIGHT_M / 2) * MAP_WIDTH_M + Math.floor(point.x + MAP_WIDTH_M / 2);
    return isOnMap(point) && this.#cells[cell] === 1;
  }

  hasRoomFor(ring: Ring): boolean {
    if (ring.some((corner) => !isOnMap(corner) || this.covers(corner))) return false;
    const ends = runEnds(ring);
    for (let index = 0; index < ends.length; index += 2) {
      if (this.#cells.subarray(ends[index], ends[index + 1]).includes(1)) return false;
    }
    return true;
  }
}

/**
 * The cells at which the raster's rows enter and leave an outline, in order. Each pair bounds a run of cells inside it.
 */
function runEnds(ring: Ring): Int32Array {
  const ends: number[] = [];
  let from = vertex(ring, -1);
  for (const to of ring) {
    const endRow = cellBoundaryAt(Math.max(from.y, to.y), MAP_HEIGHT_M);
    for (let row = cellBoundaryAt(Math.min(from.y, to.y), MAP_HEIGHT_M); row < endRow; row++) {
      ends.push(row * MAP_WIDTH_M + cellBoundaryAt(xAt(from, to, row + 0.5 - MAP_HEIGHT_M / 2), MAP_WIDTH_M));
    }
    from = to;
  }
  return new Int32Array(ends).sort();
}

function cellBoundaryAt(coordinate: number, sizeM: number): number {
  return Math.min(sizeM, Math.max(0, Math.round(coordinate + sizeM / 2)));
}
