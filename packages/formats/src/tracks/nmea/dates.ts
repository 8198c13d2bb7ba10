import { DAY_MS, MINUTE_MS } from "@gripboard/temporal";

type Dated = { timeOfDayMs: number; dateMs: number };
/** `distanceMs` is how far in time the guess lies from the sentence whose date it used. */
type Guess = { atMs: number; distanceMs: number };

/** Receivers write sentences a little out of order. A longer step back than this means that a new day has begun. */
const MAX_DISORDER_MS = 10 * MINUTE_MS;

/**
 * Gives each time of day a date. Only RMC and ZDA sentences have one, so the others take it from the nearest of those,
 * before or after. Looking ahead keeps a new day's first sentences from getting the date on which the logger was last
 * used.
 */
export function instantsOf(epochs: Dated[]): number[] {
  const forward = guessesOf(epochs, 1);
  const backward = guessesOf(epochs.toReversed(), -1).reverse();
  return forward.map((guess, index) => {
    const other = backward[index] ?? guess;
    return (other.distanceMs < guess.distanceMs ? other : guess).atMs;
  });
}

function guessesOf(epochs: Dated[], direction: 1 | -1): Guess[] {
  let last: Guess = { atMs: Number.NaN, distanceMs: Number.POSITIVE_INFINITY };
  return epochs.map(({ timeOfDayMs, dateMs }) => {
    if (!Number.isNaN(dateMs)) last = { atMs: dateMs + timeOfDayMs, distanceMs: 0 };
    else if (!Number.isNaN(last.atMs)) {
      const stepMs = withinDay(direction * (timeOfDayMs - last.atMs) + MAX_DISORDER_MS) - MAX_DISORDER_MS;
      last = { atMs: last.atMs + direction * stepMs, distanceMs: last.distanceMs + Math.abs(stepMs) };
    }
    return last;
  });
}

const withinDay = (ms: number) => ((ms % DAY_MS) + DAY_MS) % DAY_MS;
