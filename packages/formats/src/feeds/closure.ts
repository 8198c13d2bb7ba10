import type { LonLat } from "@gripboard/contract";

/** A period without a start begins at 0, and one without an end has null. */
export type ClosedPeriod = [fromMs: number, toMs: number | null];

/** A stretch of road that its authority has closed. */
export type RoadClosure = {
  /** It stays the same in later versions of the feed. */
  key: string;
  label: string | null;
  /** One point, or a line along the road. */
  line: LonLat[];
  /** Only traffic in this direction is stopped. For a line it is the heading from its first point to its last. */
  headingDeg: number | null;
  /** In order, and apart from each other. */
  periods: ClosedPeriod[];
};

/** What one record of a feed gives: nothing if it closes no road, and `unusable` if it doesn't say where or when. */
export type ClosureReading = RoadClosure[] | "unusable";

/** Sorts periods, whose end may be infinite, joins those that touch, and drops the empty ones. */
export function tidyPeriods(periods: [number, number][]): ClosedPeriod[] {
  const joined: [number, number][] = [];
  for (const [fromMs, toMs] of periods.filter(([from, to]) => from < to).sort(([a], [b]) => a - b)) {
    const last = joined.at(-1);
    if (last && fromMs <= last[1]) last[1] = Math.max(last[1], toMs);
    else joined.push([fromMs, toMs]);
  }
  return joined.map(([fromMs, toMs]) => [fromMs, Number.isFinite(toMs) ? toMs : null]);
}
