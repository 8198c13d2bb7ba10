import { type Span, spanOf, subtract } from "../geometry/spans.ts";
import type { Network } from "../graph/network.ts";
import { type EdgePoint, emptyTraversalAt, type Traversal, wholeEdge } from "../graph/traversal.ts";

/**
 * The part of one edge that one shape closes. A vehicle can drive up to either end. An end that includes a junction is
 * set to infinity, so that the junction can't be driven up to.
 */
export type ClosedSpan = Span & { shape: number };

/** The closed spans by edge, for the edges that have any. Valid only for the graph on which they were made. */
export type Closures = ReadonlyMap<number, ClosedSpan[]>;

export const NO_CLOSURES: Closures = new Map();

export const closesAnyRoad = (closures: Closures): boolean => closures.size > 0;

export function closedSpansOverlapping(closures: Closures, traversal: Traversal): ClosedSpan[] {
  const closedSpans = closures.get(traversal.edge);
  if (!closedSpans) return [];
  const { fromM, toM } = spanOf(traversal);
  return closedSpans.filter((closedSpan) => closedSpan.fromM < toM && closedSpan.toM > fromM);
}

export const isOpen = (closures: Closures, traversal: Traversal) =>
  !closures.has(traversal.edge) || closedSpansOverlapping(closures, traversal).length === 0;

export const isOpenAt = (closures: Closures, edgePoint: EdgePoint) => isOpen(closures, emptyTraversalAt(edgePoint));

/** Cuts a traversal short at its first closed span. Returns null if it starts inside one. */
export function upToClosure(closures: Closures, traversal: Traversal): Traversal | null {
  const closedSpans = closedSpansOverlapping(closures, traversal);
  if (closedSpans.length === 0) return traversal;

  const { edge, fromM, toM } = traversal;
  if (!isOpenAt(closures, { edge, alongM: fromM })) return null;
  const stopM =
    fromM < toM
      ? Math.min(...closedSpans.map((closedSpan) => closedSpan.fromM))
      : Math.max(...closedSpans.map((closedSpan) => closedSpan.toM));
  return { edge, fromM, toM: stopM };
}

export function openPartsOf(network: Network, closures: Closures, edge: number): Traversal[] {
  return subtract([wholeEdge(network, edge)], closures.get(edge)).map((span) => ({ ...span, edge }));
}

/** The ends of a closed span at which open road begins. */
export function boundariesOf(closures: Closures, edge: number, { fromM, toM }: ClosedSpan): EdgePoint[] {
  return [fromM, toM]
    .filter(Number.isFinite)
    .map((alongM) => ({ edge, alongM }))
    .filter((boundary) => isOpenAt(closures, boundary));
}

/** The shapes that close a snapped position. There are none if any of its edge points is open. */
export function shapesContaining(closures: Closures, edgePoints: EdgePoint[]): number[] {
  if (edgePoints.some((edgePoint) => isOpenAt(closures, edgePoint))) return [];
  const closedSpans = edgePoints.flatMap((edgePoint) => closedSpansOverlapping(closures, emptyTraversalAt(edgePoint)));
  return [...new Set(closedSpans.map(({ shape }) => shape))].sort((a, b) => a - b);
}

export function withoutShapes(closures: Closures, shapes: number[]): Closures {
  if (shapes.length === 0) return closures;
  const remaining = new Map<number, ClosedSpan[]>();
  for (const [edge, closedSpans] of closures) {
    const others = closedSpans.filter(({ shape }) => !shapes.includes(shape));
    if (others.length > 0) remaining.set(edge, others);
  }
  return remaining;
}
