import { MINUTE_MS } from "@gripboard/temporal";
import type { Pacer } from "../input/pacer.ts";

/** `laterMs` is the other instant at which the clocks showed the same time, if there is one. */
type Timed = { atMs: number; laterMs?: number };

/** A step back of less than this is a late report, not the clocks going back. */
const JITTER_MS = 5 * MINUTE_MS;

/** Moves the rows that belong to the second pass through autumn's doubled hour. Takes one team's rows in file order. */
export async function settleDoubledHour(rows: Timed[], pacer: Pacer): Promise<void> {
  const ordered = isNewestFirst(rows) ? rows.toReversed() : rows;
  let run: Timed[] = [];
  let previous: Timed | undefined;
  for (const row of ordered) {
    if (row.laterMs === undefined) {
      settleRun(run, previous, row);
      [run, previous] = [[], row];
    } else run.push(row);
    if (pacer.isDue) await pacer.rest();
  }
  settleRun(run, previous, undefined);
}

function isNewestFirst(rows: Timed[]): boolean {
  let balance = 0;
  rows.forEach((row, index) => {
    const previous = rows[index - 1] ?? row;
    const stepMs = row.atMs - previous.atMs;
    // A long step within the hour is as likely to be a short one the other way, across the change.
    const isDoubtful = row.laterMs && previous.laterMs && Math.abs(stepMs) * 2 >= row.laterMs - row.atMs;
    if (!isDoubtful) balance += Math.sign(stepMs);
  });
  return balance < 0;
}

function settleRun(run: Timed[], before: Timed | undefined, after: Timed | undefined): void {
  const first = run[0];
  const last = run.at(-1);
  if (!first || !last?.laterMs) return;
  const turn = run.findIndex((row, index) => row.atMs < (run[index - 1]?.atMs ?? 0) - JITTER_MS);

  // Without a step back, the run lies in one pass: the one that leaves the shorter gap to its neighbour.
  const gapBeforeMs = before ? first.atMs - before.atMs : Number.POSITIVE_INFINITY;
  const isAllLater = after !== undefined && after.atMs - last.laterMs < gapBeforeMs;
  if (turn < 0 && !isAllLater) return;
  for (const row of run.slice(Math.max(turn, 0))) row.atMs = row.laterMs ?? row.atMs;
}
