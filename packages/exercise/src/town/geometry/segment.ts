import { between, type Point } from "./point.ts";

export type Segment = { readonly from: Point; readonly to: Point };

// A street that ends on another must count as meeting it, whichever way the arithmetic rounds.
const TOLERANCE = 1e-7;

export function intersection(a: Segment, b: Segment): Point | undefined {
  const ax = a.to.x - a.from.x;
  const ay = a.to.y - a.from.y;
  const bx = b.to.x - b.from.x;
  const by = b.to.y - b.from.y;
  const determinant = ax * by - ay * bx;
  if (Math.abs(determinant) < TOLERANCE) return undefined;

  const gapX = b.from.x - a.from.x;
  const gapY = b.from.y - a.from.y;
  const alongA = (gapX * by - gapY * bx) / determinant;
  const alongB = (gapX * ay - gapY * ax) / determinant;
  return isWithin(alongA) && isWithin(alongB) ? between(a.from, a.to, alongA) : undefined;
}

function isWithin(fraction: number): boolean {
  return fraction >= -TOLERANCE && fraction <= 1 + TOLERANCE;
}

export function closestPoint({ from, to }: Segment, target: Point): Point {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const fraction = ((target.x - from.x) * dx + (target.y - from.y) * dy) / (dx * dx + dy * dy);
  return between(from, to, Math.min(1, Math.max(0, fraction)));
}
