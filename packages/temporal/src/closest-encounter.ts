import { type Move, positionAt } from "./moves.ts";
import { intersectPeriods } from "./periods.ts";
import { between, distanceM, eastwardDeg, type LonLat } from "./sphere.ts";

type Segment = [from: LonLat, to: LonLat];

/** Two points cover their segments in the same time. Returns the fraction of that time at which they are nearest. */
export function closestApproachFraction(one: Segment, other: Segment): number {
  const longitudeScale = Math.cos(((one[0][1] + other[0][1]) * Math.PI) / 360);
  const offset = (a: LonLat, b: LonLat) => [eastwardDeg(a[0], b[0]) * longitudeScale, b[1] - a[1]] as const;
  const [x, y] = offset(one[0], other[0]);
  const [endX, endY] = offset(one[1], other[1]);
  const driftX = endX - x;
  const driftY = endY - y;
  const driftSquared = driftX ** 2 + driftY ** 2;
  return driftSquared === 0 ? 0 : Math.min(1, Math.max(0, -(x * driftX + y * driftY) / driftSquared));
}

export type Encounter = { metres: number; atMs: number; location: LonLat };

/** The closest approach of two moving points. There is none if their tracks don't overlap in time. */
export function closestEncounter(moves: Move[], others: Move[]): Encounter | undefined {
  let best: Encounter | undefined;
  let index = 0;
  let otherIndex = 0;
  while (true) {
    const one = moves[index];
    const other = others[otherIndex];
    if (!one || !other) return best;
    const { fromMs, toMs } = intersectPeriods(one, other);
    if (fromMs <= toMs) {
      const segmentOf = (move: Move): Segment => [positionAt(move, fromMs), positionAt(move, toMs)];
      const a = segmentOf(one);
      const b = segmentOf(other);
      const fraction = closestApproachFraction(a, b);
      const location = between(...a, fraction);
      const metres = distanceM(location, between(...b, fraction));
      if (!best || metres < best.metres)
        best = { metres, location, atMs: Math.round(fromMs + (toMs - fromMs) * fraction) };
    }
    // Where both moves end at the same instant, both tracks advance. A gap ends with a jump to the next fix, and that
    // jump belongs to the next move.
    const endsFirst = one.toMs <= other.toMs;
    const otherEndsFirst = other.toMs <= one.toMs;
    const hasNext = index + 1 < moves.length;
    const otherHasNext = otherIndex + 1 < others.length;
    if (!(endsFirst && hasNext) && !(otherEndsFirst && otherHasNext)) return best;
    if (endsFirst && hasNext) index += 1;
    if (otherEndsFirst && otherHasNext) otherIndex += 1;
  }
}
