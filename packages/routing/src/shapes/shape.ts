import type { Box } from "../plane.ts";
import type { Span } from "../spans.ts";

/** A point, line or area as the roads meet it. */
export type Shape = {
  /** Between them they touch every edge that it closes. */
  boxes: Box[];
  closedSpansOf(edge: number): Span[];
};

/** A barrier needs some thickness, or a drive that ends at it would be on both of its sides. */
const BARRIER_REACH_M = 1;

export const barrierAt = (alongM: number): Span => ({ fromM: alongM - BARRIER_REACH_M, toM: alongM + BARRIER_REACH_M });
