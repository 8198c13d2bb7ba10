import { between, headingDeg, type LonLat } from "@gripboard/temporal";
import { at } from "./column.ts";
import { backwardArc, edgeOf, forwardArc, type Network } from "./network.ts";
import { positionOf } from "./roads.ts";

/** A point on an edge, on the same scale as the `alongM` of the edge's vertices. */
export type EdgePoint = { edge: number; alongM: number };

/** All or part of an edge, in the direction of travel. */
export type Traversal = { edge: number; fromM: number; toM: number };

/** A traversal between a point on an edge and a junction at one of its ends. */
export type JunctionLink = Traversal & { junction: number };

export const lengthM = ({ fromM, toM }: Traversal) => Math.abs(toM - fromM);

/**
 * A traversal of no length is always allowed, so a point at the very start of a one-way can use every exit of its
 * junction.
 */
export function isAllowed({ arcs }: Network, { edge, fromM, toM }: Traversal): boolean {
  return fromM === toM || at(arcs.isAllowed, fromM < toM ? forwardArc(edge) : backwardArc(edge)) === 1;
}

export const emptyTraversalAt = ({ edge, alongM }: EdgePoint): Traversal => ({ edge, fromM: alongM, toM: alongM });

export const endOf = ({ edge, toM }: Traversal): EdgePoint => ({ edge, alongM: toM });

export function linksFrom(network: Network, { edge, alongM }: EdgePoint): JunctionLink[] {
  return endsOf(network, edge)
    .map((end) => ({ edge, fromM: alongM, toM: end.alongM, junction: end.junction }))
    .filter((link) => isAllowed(network, link));
}

export function linksTo(network: Network, { edge, alongM }: EdgePoint): JunctionLink[] {
  return endsOf(network, edge)
    .map((end) => ({ edge, fromM: end.alongM, toM: alongM, junction: end.junction }))
    .filter((link) => isAllowed(network, link));
}

export function wholeArc(network: Network, arc: number): Traversal {
  const { edge, fromM, toM } = wholeEdge(network, edgeOf(arc));
  return arc === forwardArc(edge) ? { edge, fromM, toM } : { edge, fromM: toM, toM: fromM };
}

export const wholeEdge = ({ points, edges }: Network, edge: number): Traversal => ({
  edge,
  fromM: points.alongM[edges.firstPoint[edge] ?? 0] ?? 0,
  toM: points.alongM[edges.lastPoint[edge] ?? 0] ?? 0,
});

function endsOf({ points, edges, arcs }: Network, edge: number) {
  return [
    { junction: at(arcs.head, backwardArc(edge)), alongM: at(points.alongM, at(edges.firstPoint, edge)) },
    { junction: at(arcs.head, forwardArc(edge)), alongM: at(points.alongM, at(edges.lastPoint, edge)) },
  ] as const;
}

/** Joins consecutive traversals into one line. It has at least two points, even when they have no length. */
export function lineOf(network: Network, traversals: Traversal[]): LonLat[] {
  const line: LonLat[] = [];
  for (const traversal of traversals) {
    for (const position of positionsOf(network, traversal)) {
      const last = line.at(-1);
      if (position[0] !== last?.[0] || position[1] !== last[1]) line.push(position);
    }
  }
  return line.length > 1 ? line : [...line, ...line];
}

function positionsOf(network: Network, { edge, fromM, toM }: Traversal): LonLat[] {
  const { points, edges } = network;
  const bends: LonLat[] = [];
  for (let point = at(edges.firstPoint, edge); point < at(edges.lastPoint, edge); point++) {
    const alongM = at(points.alongM, point);
    if (alongM > Math.min(fromM, toM) && alongM < Math.max(fromM, toM)) bends.push(positionOf(points, point));
  }
  if (fromM > toM) bends.reverse();
  return [positionAlong(network, edge, fromM), ...bends, positionAlong(network, edge, toM)];
}

export function positionAlong({ points, edges }: Network, edge: number, alongM: number): LonLat {
  let point = at(edges.firstPoint, edge);
  while (at(points.alongM, point) < alongM) point++;
  const afterM = at(points.alongM, point);
  if (afterM === alongM) return positionOf(points, point);

  const beforeM = at(points.alongM, point - 1);
  return between(positionOf(points, point - 1), positionOf(points, point), (alongM - beforeM) / (afterM - beforeM));
}

/** The arc that a traversal is a part of. One of no length counts as forward. */
export const arcOf = ({ edge, fromM, toM }: Traversal): number => (fromM <= toM ? forwardArc(edge) : backwardArc(edge));

/** The direction of an edge at a point on it, from its first point to its last. */
export function headingAt(network: Network, { edge, alongM }: EdgePoint): number {
  const { points, edges } = network;
  let point = at(edges.firstPoint, edge) + 1;
  while (point < at(edges.lastPoint, edge) && at(points.alongM, point) < alongM) point++;
  return headingDeg(positionOf(points, point - 1), positionOf(points, point));
}
