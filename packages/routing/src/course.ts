import { between, distanceM, type LonLat } from "@gripboard/temporal";
import { at } from "./column.ts";
import type { Network } from "./network.ts";
import { nearestFraction, type Segment } from "./plane.ts";
import { positionOf } from "./roads.ts";
import { type Span, spanOf } from "./spans.ts";
import type { Spot, Stretch } from "./stretch.ts";

/** The straight part of an edge between two of its points. */
export type Straight = Span & { segment: Segment };

/** A spot, with its straight distance to the position for which it was found. */
export type Foot = Spot & { awayM: number };

export function courseOf({ points, edges }: Network, edge: number): Straight[] {
  const course: Straight[] = [];
  for (let point = at(edges.firstPoint, edge); point < at(edges.lastPoint, edge); point++) {
    const segment: Segment = [positionOf(points, point), positionOf(points, point + 1)];
    course.push({ segment, fromM: at(points.alongM, point), toM: at(points.alongM, point + 1) });
  }
  return course;
}

export const alongAt = ({ fromM, toM }: Span, fraction: number) =>
  fraction === 1 ? toM : fromM + (toM - fromM) * fraction;

/** Where each straight of a stretch comes nearest to a position. */
export function feetOn(network: Network, stretch: Stretch, position: LonLat): Foot[] {
  const { fromM, toM } = spanOf(stretch);
  return courseOf(network, stretch.edge)
    .filter((straight) => straight.fromM <= toM && straight.toM >= fromM)
    .map((straight) => {
      const nearestM = alongAt(straight, nearestFraction(...straight.segment, position));
      const alongM = Math.max(fromM, Math.min(toM, nearestM));
      const fraction = (alongM - straight.fromM) / (straight.toM - straight.fromM) || 0;
      return { edge: stretch.edge, alongM, awayM: distanceM(position, between(...straight.segment, fraction)) };
    });
}

export const nearer = (a: Foot, b: Foot) => (b.awayM < a.awayM ? b : a);

export const footOn = (network: Network, stretch: Stretch, position: LonLat): Foot =>
  feetOn(network, stretch, position).reduce(nearer);
