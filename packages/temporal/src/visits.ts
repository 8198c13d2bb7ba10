import type { Move } from "./moves.ts";
import type { Period } from "./periods.ts";
import { between, type LonLat } from "./sphere.ts";
import type { Bounds, Zone } from "./zone.ts";

const missesBounds = (bounds: Bounds, a: LonLat, b: LonLat): boolean =>
  Math.max(a[0], b[0]) < bounds[0] ||
  Math.max(a[1], b[1]) < bounds[1] ||
  Math.min(a[0], b[0]) > bounds[2] ||
  Math.min(a[1], b[1]) > bounds[3];

/** The periods in which a moving point was in a zone, including passes between two samples. */
export function visitsOf(moves: Move[], zone: Zone): Period[] {
  const visits: Period[] = [];
  for (const { from, to, fromMs, toMs } of moves) {
    const passesDateLine = Math.abs(from[0] - to[0]) > 180;
    if (!passesDateLine && missesBounds(zone.bounds, from, to)) continue;
    const cuts = [0, ...zone.crossings(from, to).sort((a, b) => a - b), 1];
    const timeAt = (fraction: number) => Math.round(fromMs + (toMs - fromMs) * fraction);
    for (const [index, end] of cuts.slice(1).entries()) {
      const start = cuts[index] ?? 0;
      if (!zone.contains(between(from, to, (start + end) / 2))) continue;
      const last = visits.at(-1);
      if (last && last.toMs >= timeAt(start)) last.toMs = timeAt(end);
      else visits.push({ fromMs: timeAt(start), toMs: timeAt(end) });
    }
  }
  return visits;
}
