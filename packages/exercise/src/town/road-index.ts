import { segmentsOf } from "./geometry/line.ts";
import { distanceM, headingOf, type Point } from "./geometry/point.ts";
import { closestPoint, intersection, type Segment } from "./geometry/segment.ts";
import type { Road } from "./road.ts";

type Edge = Segment & { readonly road: Road; readonly heading: number };
export type RoadHit = { readonly road: Road; readonly heading: number; readonly point: Point; readonly awayM: number };

const CELL_M = 60;
const CELLS_PER_ROW = 1000;

/** Finds the roads near a point. It uses a grid, because a packed R-tree can't take new streets between queries. */
export class RoadIndex {
  readonly roads: Road[] = [];
  readonly #cells = new Map<number, Edge[]>();

  constructor(roads: readonly Road[] = []) {
    for (const road of roads) this.add(road);
  }

  add(road: Road): void {
    this.roads.push(road);
    for (const { from, to } of segmentsOf(road.line)) {
      const edge = { from, to, road, heading: headingOf(from, to) };
      for (const cell of cellsUnder(edge)) this.#cells.set(cell, [...(this.#cells.get(cell) ?? []), edge]);
    }
  }

  /** The roads that a ray meets, nearest first. */
  crossing(ray: Segment): RoadHit[] {
    return this.#hits(ray, ray.from, (edge) => intersection(ray, edge));
  }

  nearest(target: Point, withinM: number): RoadHit | undefined {
    const from = { x: target.x - withinM, y: target.y - withinM };
    const to = { x: target.x + withinM, y: target.y + withinM };
    return this.#hits({ from, to }, target, (edge) => {
      const point = closestPoint(edge, target);
      return distanceM(point, target) <= withinM ? point : undefined;
    })[0];
  }

  #hits(diagonal: Segment, origin: Point, touch: (edge: Edge) => Point | undefined): RoadHit[] {
    const hits: RoadHit[] = [];
    for (const cell of cellsUnder(diagonal)) {
      for (const edge of this.#cells.get(cell) ?? []) {
        const point = touch(edge);
        if (point) hits.push({ road: edge.road, heading: edge.heading, point, awayM: distanceM(origin, point) });
      }
    }
    return hits.sort((a, b) => a.awayM - b.awayM);
  }
}

function cellsUnder({ from, to }: Segment): number[] {
  const cells: number[] = [];
  for (let row = Math.floor(Math.min(from.y, to.y) / CELL_M); row * CELL_M <= Math.max(from.y, to.y); row++) {
    for (let col = Math.floor(Math.min(from.x, to.x) / CELL_M); col * CELL_M <= Math.max(from.x, to.x); col++) {
      cells.push(row * CELLS_PER_ROW + col);
    }
  }
  return cells;
}
