import { between, distanceM, type LonLat } from "@gripboard/temporal";
import { nearestFraction, type Segment } from "../geometry/plane.ts";
import { type Span, spanOf } from "../geometry/spans.ts";
import { at } from "./column.ts";
import type { Network } from "./network.ts";
import { positionOf } from "./roads.ts";
import type { EdgePoint, Traversal } from "./traversal.ts";

/** The straight part of an edge between two of its points. */
export type EdgeSegment = Span & { segment: Segment };

/** A position projected onto an edge. `offsetM` is the straight distance between the two. */
export type Projection = EdgePoint & { offsetM: number };

export function edgeSegmentsOf({ points, edges }: Network, edge: number): EdgeSegment[] {
  const edgeSegments: EdgeSegment[] = [];
  for (let point = at(edges.firstPoint, edge); point < at(edges.lastPoint, edge); point++) {
    const segment: Segment = [positionOf(points, point), positionOf(points, point + 1)];
    edgeSegments.push({ segment, fromM: at(points.alongM, point), toM: at(points.alongM, point + 1) });
  }
  return edgeSegments;
}

export const alongAt = ({ fromM, toM }: Span, fraction: number) =>
  fraction === 1 ? toM : fromM + (toM - fromM) * fraction;

/** Projects a position onto each segment of a traversal. */
export function projectOntoSegments(network: Network, traversal: Traversal, position: LonLat): Projection[] {
  const { fromM, toM } = spanOf(traversal);
  return edgeSegmentsOf(network, traversal.edge)
    .filter((edgeSegment) => edgeSegment.fromM <= toM && edgeSegment.toM >= fromM)
    .map((edgeSegment) => {
      const nearestM = alongAt(edgeSegment, nearestFraction(...edgeSegment.segment, position));
      const alongM = Math.max(fromM, Math.min(toM, nearestM));
      const fraction = (alongM - edgeSegment.fromM) / (edgeSegment.toM - edgeSegment.fromM) || 0;
      return { edge: traversal.edge, alongM, offsetM: distanceM(position, between(...edgeSegment.segment, fraction)) };
    });
}

export const nearer = (a: Projection, b: Projection) => (b.offsetM < a.offsetM ? b : a);

export const projectOnto = (network: Network, traversal: Traversal, position: LonLat): Projection =>
  projectOntoSegments(network, traversal, position).reduce(nearer);
