import { MINUTE_MS } from "@gripboard/temporal";
import type { TimeSlicer } from "../input/time-slicer.ts";

/** If the row's local time occurs twice, `atMs` starts as the first of those instants and `laterMs` is the second. */
type TimedRow = { atMs: number; laterMs?: number };

/** A step back in time that is smaller than this is a late report, and not the clocks going back. */
const JITTER_MS = 5 * MINUTE_MS;

/**
 * When the clocks go back in autumn, an hour of local times occurs twice. This sets `atMs` to the later instant for the
 * rows that belong to the second occurrence, judging by their order. `rows` are one team's, in file order.
 */
export async function resolveRepeatedHour(rows: TimedRow[], slicer: TimeSlicer): Promise<void> {
  const ordered = isNewestFirst(rows) ? rows.toReversed() : rows;
  let run: TimedRow[] = [];
  let previous: TimedRow | undefined;
  for (const row of ordered) {
    if (row.laterMs === undefined) {
      resolveRun(run, previous, row);
      run = [];
      previous = row;
    } else run.push(row);
    if (slicer.shouldYield) await slicer.yield();
  }
  resolveRun(run, previous, undefined);
}

function isNewestFirst(rows: TimedRow[]): boolean {
  let balance = 0;
  rows.forEach((row, index) => {
    const previous = rows[index - 1] ?? row;
    const stepMs = row.atMs - previous.atMs;
    // A long step inside the repeated hour could also be a short step the other way, across the change of the clocks.
    const isAmbiguous = row.laterMs && previous.laterMs && Math.abs(stepMs) * 2 >= row.laterMs - row.atMs;
    if (!isAmbiguous) balance += Math.sign(stepMs);
  });
  return balance < 0;
}

/** Resolves consecutive rows inside the repeated hour. `before` and `after` are the rows on either side of them. */
function resolveRun(run: TimedRow[], before: TimedRow | undefined, after: TimedRow | undefined): void {
  const first = run[0];
  const last = run.at(-1);
  if (!first || !last?.laterMs) return;
  const stepBackIndex = run.findIndex((row, index) => row.atMs < (run[index - 1]?.atMs ?? 0) - JITTER_MS);

  // Without a step back, all rows belong to one occurrence of the hour: the one that is nearer to the neighbouring row.
  const gapBeforeMs = before ? first.atMs - before.atMs : Number.POSITIVE_INFINITY;
  const isAllLater = after !== undefined && after.atMs - last.laterMs < gapBeforeMs;
  if (stepBackIndex < 0 && !isAllLater) return;
  for (const row of run.slice(Math.max(stepBackIndex, 0))) row.atMs = row.laterMs ?? row.atMs;
}
