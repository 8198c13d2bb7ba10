import { type Span, spanOf, subtract } from "../geometry/spans.ts";
import type { Network } from "../graph/network.ts";
import { edgeOf, forwardArc } from "../graph/network.ts";
import { type EdgePoint, emptyTraversalAt, type Traversal, wholeEdge } from "../graph/traversal.ts";

/**
 * The part of one edge that one shape closes. A vehicle can drive up to either end. An end that includes a junction is
 * set to infinity, so that the junction can't be driven up to.
 */
export type ClosedSpan = Span & {
  shape: number;
  /** The position, in the list of closures, of the one that the shape is part of. */
  closure?: number;
  /** If only one direction of a two-way road is closed: 1 towards the edge's last point, and -1 the other way. */
  direction?: number;
};

/** The closed spans by edge, for the edges that have any. Valid only for the graph on which they were made. */
export type Closures = ReadonlyMap<number, ClosedSpan[]>;

export const NO_CLOSURES: Closures = new Map();

export const closesAnyRoad = (closures: Closures): boolean => closures.size > 0;

export function closedSpansOverlapping(closures: Closures, traversal: Traversal): ClosedSpan[] {
  const closedSpans = closures.get(traversal.edge);
  if (!closedSpans) return [];
  const { fromM, toM } = spanOf(traversal);
  const direction = Math.sign(traversal.toM - traversal.fromM);
  return closedSpans.filter(
    (span) => span.fromM < toM && span.toM > fromM && (span.direction === undefined || span.direction === direction),
  );
}

export const isOpen = (closures: Closures, traversal: Traversal) =>
  !closures.has(traversal.edge) || closedSpansOverlapping(closures, traversal).length === 0;

export const isArcOpen = (closures: Closures, arc: number): boolean =>
  closures.get(edgeOf(arc))?.every(({ direction }) => direction === (arc === forwardArc(edgeOf(arc)) ? -1 : 1)) ?? true;

const marksByClosures = new WeakMap<Closures, Uint8Array>();

/** For each edge, whether it has a closed span. A search reads this much faster than the closures themselves. */
export function closedEdgesOf({ edges }: Network, closures: Closures): Uint8Array {
  const known = marksByClosures.get(closures);
  if (known && known.length >= edges.count) return known;
  const marks = new Uint8Array(edges.count);
  for (const edge of closures.keys()) marks[edge] = 1;
  marksByClosures.set(closures, marks);
  return marks;
}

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
  // A team can stand within a span that is only closed the way that it wants to go.
  return { edge, fromM, toM: fromM < toM ? Math.max(fromM, stopM) : Math.min(fromM, stopM) };
}

export function openPartsOf(network: Network, closures: Closures, edge: number): Traversal[] {
  const bothWays = closures.get(edge)?.filter(({ direction }) => direction === undefined);
  return subtract([wholeEdge(network, edge)], bothWays).map((span) => ({ ...span, edge }));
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

export const withoutShapes = (closures: Closures, shapes: number[]): Closures =>
  shapes.length === 0 ? closures : onlySpans(closures, ({ shape }) => !shapes.includes(shape));

export function onlySpans(closures: Closures, test: (span: ClosedSpan) => boolean): Closures {
  const remaining = new Map<number, ClosedSpan[]>();
  for (const [edge, closedSpans] of closures) {
    const others = closedSpans.filter(test);
    if (others.length > 0) remaining.set(edge, others);
  }
  return remaining.size > 0 ? remaining : NO_CLOSURES;
}
