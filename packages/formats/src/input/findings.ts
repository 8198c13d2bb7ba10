import { cleanText } from "./clean-text.ts";
import { checkLimit } from "./limit.ts";

export type Warning = { row?: number; message: string };

/** Names what was skipped, for one and for several: "point without a time", "points without a time". */
export type Cause = { one: string; many: string };

export const cause = (noun: string, why: string): Cause => ({ one: `${noun} ${why}`, many: `${noun}s ${why}` });

type Tally = { count: number; row: number | undefined; example: string | undefined };

const SKIPPED = { max: 500_000, of: "entries that can't be used", advice: "check that it is the right file" };

/** Gathers what a reader left out or assumed, as one warning per cause. */
export class Findings {
  skipped = 0;
  readonly #tallies = new Map<Cause, Tally>();
  readonly #notes = new Map<string, number | undefined>();

  skip(why: Cause, row?: number, example?: string): void {
    checkLimit(SKIPPED, ++this.skipped);
    const tally = this.#tallies.get(why) ?? { count: 0, row, example };
    tally.count++;
    if (row !== undefined && row < (tally.row ?? 0)) Object.assign(tally, { row, example });
    this.#tallies.set(why, tally);
  }

  note(message: string, row?: number): void {
    if (!this.#notes.has(message)) this.#notes.set(message, row);
  }

  countOf(why: Cause): number {
    return this.#tallies.get(why)?.count ?? 0;
  }

  get warnings(): Warning[] {
    const skips = [...this.#tallies].map(([why, tally]) => [`Skipped ${describe(why, tally)}.`, tally.row] as const);
    return [...this.#notes, ...skips].map(([message, row]) => (row === undefined ? { message } : { row, message }));
  }

  /** Everything skipped in one phrase, for a file that has nothing else. */
  get summary(): string {
    const parts = [...this.#tallies].map(
      ([why, tally]) => describe(why, tally) + (tally.row === undefined ? "" : ` (line ${tally.row})`),
    );
    return new Intl.ListFormat("en-GB").format(parts);
  }
}

function describe({ one, many }: Cause, { count, example }: Tally): string {
  const counted = `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
  const shown = cleanText(example?.slice(0, 60));
  return shown ? `${counted}, such as "${shown}"` : counted;
}
