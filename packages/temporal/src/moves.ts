import { MAX_GAP_MS, type Sample } from "./moving-point.ts";
import type { Period } from "./periods.ts";
import { between, type LonLat } from "./sphere.ts";

/** A straight stretch at an even pace. A `silent` one only stays where the team was last heard. */
export type Move = Period & { from: LonLat; to: LonLat; silent: boolean };

export const spotAt = ({ from, to, fromMs, toMs }: Move, atMs: number): LonLat =>
  atMs === fromMs || from === to ? from : atMs === toMs ? to : between(from, to, (atMs - fromMs) / (toMs - fromMs));

/** A moving point through a period, both ends included, from its samples in order of time. */
export function movesOf(samples: Sample[], period: Period): Move[] {
  return samples.flatMap(({ atMs, location }, index) => {
    const next = samples[index + 1];
    const toMs = next?.atMs ?? Number.POSITIVE_INFINITY;
    if (toMs <= period.fromMs || atMs > period.toMs) return [];
    const silent = toMs - atMs > MAX_GAP_MS;
    const whole = { fromMs: atMs, toMs, from: location, to: silent || !next ? location : next.location, silent };
    const startMs = Math.max(atMs, period.fromMs);
    const endMs = Math.min(toMs, period.toMs);
    return { fromMs: startMs, toMs: endMs, from: spotAt(whole, startMs), to: spotAt(whole, endMs), silent };
  });
}
