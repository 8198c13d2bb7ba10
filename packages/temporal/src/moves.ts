import { MAX_GAP_MS, type Sample } from "./moving-point.ts";
import type { Period } from "./periods.ts";
import { between, type LonLat } from "./sphere.ts";

/** A straight segment at a constant speed. During a gap in the fixes, the team stays at its last known position. */
export type Move = Period & { from: LonLat; to: LonLat; isGap: boolean };

export const positionAt = ({ from, to, fromMs, toMs }: Move, atMs: number): LonLat =>
  atMs === fromMs || from === to ? from : atMs === toMs ? to : between(from, to, (atMs - fromMs) / (toMs - fromMs));

/** The moves of a point during a period, both ends included. The samples must be in order of time. */
export function movesOf(samples: Sample[], period: Period): Move[] {
  return samples.flatMap(({ atMs, location }, index) => {
    const next = samples[index + 1];
    const toMs = next?.atMs ?? Number.POSITIVE_INFINITY;
    if (toMs <= period.fromMs || atMs > period.toMs) return [];
    const isGap = toMs - atMs > MAX_GAP_MS;
    const whole = { fromMs: atMs, toMs, from: location, to: isGap || !next ? location : next.location, isGap };
    const startMs = Math.max(atMs, period.fromMs);
    const endMs = Math.min(toMs, period.toMs);
    return {
      fromMs: startMs,
      toMs: endMs,
      from: positionAt(whole, startMs),
      to: positionAt(whole, endMs),
      isGap,
    };
  });
}
