import { cleanText } from "./clean-text.ts";
import { checkLimit } from "./limit.ts";

export type Warning = { row?: number; message: string };

/** Names what was skipped, for one and for several: "point without a time", "points without a time". */
export type Cause = { one: string; many: string };

export const cause = (noun: string, why: string): Cause => ({ one: `${noun} ${why}`, many: `${noun}s ${why}` });

type Tally = { count: number; row: number | undefined; example: string | undefined };

const SKIPPED = { max: 500_000, of: "entries that can't be used", advice: "check that it is the right file" };

/** More than anyone corrects by hand. */
const MOST_ROWS_NAMED = 2000;

/** Gathers what a reader left out or assumed, as one warning per cause, or else one per row. */
export class Findings {
  skipped = 0;
  readonly #tallies = new Map<Cause, Tally>();
  readonly #notes = new Map<string, number | undefined>();

  readonly #rows: Warning[] = [];
  #unnamed = 0;

  /** A person can correct the rows of a list. A log has too many, and nobody wrote them. */
  constructor(readonly namesEachRow = false) {}

  /** Something about one row that isn't a reason to leave it out. */
  warn(message: string, row: number): void {
    if (this.#rows.length < MOST_ROWS_NAMED) this.#rows.push({ row, message });
    else this.#unnamed++;
  }

  reject(message: string, row: number): void {
    checkLimit(SKIPPED, ++this.skipped);
    this.warn(message, row);
  }

  skip(why: Cause, row?: number, example?: string): void {
    checkLimit(SKIPPED, ++this.skipped);
    const shown = this.namesEachRow && cleanText(example?.slice(0, 100));
    if (this.namesEachRow && row !== undefined) this.warn(`Skipped the ${why.one}${shown ? `: "${shown}"` : ""}.`, row);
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
    const more =
      this.#unnamed > 0 ? [{ message: `${this.#unnamed.toLocaleString("en")} more rows have a warning.` }] : [];
    return [...this.#notes, ...(this.namesEachRow ? [] : skips)]
      .map(([message, row]): Warning => (row === undefined ? { message } : { row, message }))
      .concat(
        this.#rows.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)),
        more,
      );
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
