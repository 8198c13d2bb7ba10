import type { Box } from "../../geometry/plane.ts";
import type { Span } from "../../geometry/spans.ts";

/** A point, line or area that closes roads. */
export type Shape = {
  /** Every edge that the shape closes overlaps at least one of these boxes. */
  boxes: Box[];
  closedSpansOf(edge: number): Span[];
};

/** A barrier needs some thickness, or a drive that ends at it would be on both of its sides. */
const BARRIER_HALF_WIDTH_M = 1;

export const barrierAt = (alongM: number): Span => ({
  fromM: alongM - BARRIER_HALF_WIDTH_M,
  toM: alongM + BARRIER_HALF_WIDTH_M,
});
