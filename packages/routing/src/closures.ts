import type { Network } from "./network.ts";
import { type Span, spanOf, subtract } from "./spans.ts";
import { type Spot, type Stretch, standingAt, wholeEdge } from "./stretch.ts";

/**
 * What one point, line or area closes of one edge. Its two ends can be driven up to. Where it takes in a junction it
 * runs on to infinity, so that the junction doesn't count as such an end.
 */
export type Block = Span & { shape: number };

/** The blocks on each edge that has any. Valid only for the graph on which they were made. */
export type Closures = ReadonlyMap<number, Block[]>;

export const NO_CLOSURES: Closures = new Map();

export const closesAnyRoad = (closures: Closures): boolean => closures.size > 0;

export function blocksOn(closures: Closures, stretch: Stretch): Block[] {
  const blocks = closures.get(stretch.edge);
  if (!blocks) return [];
  const { fromM, toM } = spanOf(stretch);
  return blocks.filter((block) => block.fromM < toM && block.toM > fromM);
}

export const isOpen = (closures: Closures, stretch: Stretch) =>
  !closures.has(stretch.edge) || blocksOn(closures, stretch).length === 0;

export const isOpenAt = (closures: Closures, spot: Spot) => isOpen(closures, standingAt(spot));

/** A stretch as far as its first block, or null if it starts inside one. */
export function upToBlock(closures: Closures, stretch: Stretch): Stretch | null {
  const blocks = blocksOn(closures, stretch);
  if (blocks.length === 0) return stretch;

  const { edge, fromM, toM } = stretch;
  if (!isOpenAt(closures, { edge, alongM: fromM })) return null;
  const stopM =
    fromM < toM ? Math.min(...blocks.map((block) => block.fromM)) : Math.max(...blocks.map((block) => block.toM));
  return { edge, fromM, toM: stopM };
}

export function openPartsOf(network: Network, closures: Closures, edge: number): Stretch[] {
  return subtract([wholeEdge(network, edge)], closures.get(edge)).map((span) => ({ ...span, edge }));
}

/** The spots at which open road meets a block. */
export function gatesOf(closures: Closures, edge: number, { fromM, toM }: Block): Spot[] {
  return [fromM, toM]
    .filter(Number.isFinite)
    .map((alongM) => ({ edge, alongM }))
    .filter((gate) => isOpenAt(closures, gate));
}

/** The shapes that close a snapped position. None do as long as one of its spots is open. */
export function shapesHolding(closures: Closures, spots: Spot[]): number[] {
  if (spots.some((spot) => isOpenAt(closures, spot))) return [];
  const blocks = spots.flatMap((spot) => blocksOn(closures, standingAt(spot)));
  return [...new Set(blocks.map(({ shape }) => shape))].sort((a, b) => a - b);
}

export function withoutShapes(closures: Closures, shapes: number[]): Closures {
  if (shapes.length === 0) return closures;
  const left = new Map<number, Block[]>();
  for (const [edge, blocks] of closures) {
    const others = blocks.filter(({ shape }) => !shapes.includes(shape));
    if (others.length > 0) left.set(edge, others);
  }
  return left;
}
