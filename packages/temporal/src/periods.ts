/** A period includes its start and excludes its end. */
export type Period = { fromMs: number; toMs: number };

/** The time that two periods share. If they don't overlap, the result ends before it starts. */
export const intersectPeriods = (a: Period, b: Period): Period => ({
  fromMs: Math.max(a.fromMs, b.fromMs),
  toMs: Math.min(a.toMs, b.toMs),
});

/** The total time that the periods cover. Time that several of them share counts once. */
export function coveredMs(periods: Period[]): number {
  let totalMs = 0;
  let reachedMs = Number.NEGATIVE_INFINITY;
  for (const { fromMs, toMs } of [...periods].sort((a, b) => a.fromMs - b.fromMs)) {
    totalMs += Math.max(0, toMs - Math.max(fromMs, reachedMs));
    reachedMs = Math.max(reachedMs, toMs);
  }
  return totalMs;
}
