import { type Move, spotAt } from "./moves.ts";
import { common } from "./periods.ts";
import { between, distanceM, eastwardDeg, type LonLat } from "./sphere.ts";

type Stretch = [from: LonLat, to: LonLat];

/** How far along two stretches that are covered in the same time are nearest to each other. */
export function nearestFraction(one: Stretch, other: Stretch): number {
  const squeeze = Math.cos(((one[0][1] + other[0][1]) * Math.PI) / 360);
  const gap = (a: LonLat, b: LonLat) => [eastwardDeg(a[0], b[0]) * squeeze, b[1] - a[1]] as const;
  const [x, y] = gap(one[0], other[0]);
  const [endX, endY] = gap(one[1], other[1]);
  const driftX = endX - x;
  const driftY = endY - y;
  const drift = driftX ** 2 + driftY ** 2;
  return drift === 0 ? 0 : Math.min(1, Math.max(0, -(x * driftX + y * driftY) / drift));
}

export type Encounter = { metres: number; atMs: number; location: LonLat };

/** When the first of two moving points was nearest to the second, if both were ever known at once. */
export function closestEncounter(moves: Move[], others: Move[]): Encounter | undefined {
  let best: Encounter | undefined;
  for (let [own, their] = [0, 0]; ; ) {
    const one = moves[own];
    const other = others[their];
    if (!one || !other) return best;
    const { fromMs, toMs } = common(one, other);
    if (fromMs <= toMs) {
      const stretchOf = (move: Move): Stretch => [spotAt(move, fromMs), spotAt(move, toMs)];
      const a = stretchOf(one);
      const b = stretchOf(other);
      const fraction = nearestFraction(a, b);
      const location = between(...a, fraction);
      const metres = distanceM(location, between(...b, fraction));
      if (!best || metres < best.metres)
        best = { metres, location, atMs: Math.round(fromMs + (toMs - fromMs) * fraction) };
    }
    // At an instant where both go on, both must: a silence ends with a leap, which belongs to what follows it.
    const endsFirst = one.toMs <= other.toMs;
    const otherEndsFirst = other.toMs <= one.toMs;
    const hasNext = own + 1 < moves.length;
    const otherHasNext = their + 1 < others.length;
    if (!(endsFirst && hasNext) && !(otherEndsFirst && otherHasNext)) return best;
    if (endsFirst && hasNext) own += 1;
    if (otherEndsFirst && otherHasNext) their += 1;
  }
}
