import { DAY_MS, MINUTE_MS } from "@gripboard/temporal";

type Dated = { clockMs: number; dateMs: number };
type Guess = { atMs: number; awayMs: number };

/** Receivers write sentences a little out of order. A longer step back is the next day. */
const DISORDER_MS = 10 * MINUTE_MS;

/**
 * Only RMC and ZDA have a date. The others count on from the date before them or back from the one after, whichever
 * is nearer, so that a new day's first sentences aren't dated by the day on which the logger was last used.
 */
export function instantsOf(moments: Dated[]): number[] {
  const onward = guessesOf(moments, 1);
  const backward = guessesOf(moments.toReversed(), -1).reverse();
  return onward.map((guess, index) => {
    const other = backward[index] ?? guess;
    return (other.awayMs < guess.awayMs ? other : guess).atMs;
  });
}

function guessesOf(moments: Dated[], direction: 1 | -1): Guess[] {
  let last: Guess = { atMs: Number.NaN, awayMs: Number.POSITIVE_INFINITY };
  return moments.map(({ clockMs, dateMs }) => {
    if (!Number.isNaN(dateMs)) last = { atMs: dateMs + clockMs, awayMs: 0 };
    else if (!Number.isNaN(last.atMs)) {
      const stepMs = withinDay(direction * (clockMs - last.atMs) + DISORDER_MS) - DISORDER_MS;
      last = { atMs: last.atMs + direction * stepMs, awayMs: last.awayMs + Math.abs(stepMs) };
    }
    return last;
  });
}

const withinDay = (ms: number) => ((ms % DAY_MS) + DAY_MS) % DAY_MS;
