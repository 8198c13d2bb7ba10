import { MINUTE_MS } from "./durations.ts";
import { between, type LonLat } from "./sphere.ts";

export type Sample = { atMs: number; location: LonLat };

/** When two fixes are further apart than this, nobody knows which way the team went, so nothing is interpolated. */
export const MAX_GAP_MS = 5 * MINUTE_MS;

export const isStale = (sampleAtMs: number, atMs: number): boolean => atMs - sampleAtMs > MAX_GAP_MS;

/** Where a moving point was, given its last sample at or before the instant and its first one after, if any. */
export function locate(atMs: number, before: Sample, after?: Sample): { location: LonLat; stale: boolean } {
  if (!after || atMs === before.atMs) return { location: before.location, stale: isStale(before.atMs, atMs) };
  const gapMs = after.atMs - before.atMs;
  if (gapMs > MAX_GAP_MS) return { location: before.location, stale: true };
  return { location: between(before.location, after.location, (atMs - before.atMs) / gapMs), stale: false };
}
