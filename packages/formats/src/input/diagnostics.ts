import { type ImportWarning, type Message, type MessageArgs, type MessageCode, message } from "@gripboard/contract";
import { cleanText } from "./clean-text.ts";
import { checkLimit, limitOf } from "./limit.ts";

/** Names what was skipped, in the singular or the plural: "point without a time", "points without a time". */
export type SkipReason = (count: number) => Message;

/** How often one reason occurred. `row` and `example` are those of the earliest row. */
type Tally = { count: number; row: number | undefined; example: string | undefined };

const SKIPPED = limitOf("file-too-many-skipped", { limit: 500_000 });

/** Nobody corrects more rows than this by hand, so further warnings are only counted. */
const MAX_ROW_WARNINGS = 2000;

/**
 * Collects what a reader skipped or assumed. Its methods take a code with parameters and not a finished message, so that
 * a file with 500,000 bad rows only pays for the texts that are shown.
 */
export class Diagnostics {
  skipped = 0;
  readonly #tallies = new Map<SkipReason, Tally>();
  readonly #fileWarnings = new Map<MessageCode, ImportWarning>();
  readonly #rowWarnings: ImportWarning[] = [];
  #omittedRowWarnings = 0;

  /**
   * With `warnsPerRow`, each skipped row gets a warning, so that a person can correct the list. Without it, each reason
   * gets one warning with a count, which suits a log that a device wrote.
   */
  constructor(readonly warnsPerRow = false) {}

  /** Warns about a row that is still imported. */
  warn(row: number, ...warning: MessageArgs): void {
    this.#addRowWarning(row, () => message(...warning));
  }

  /** Warns about something that many rows may share. Only the first warning with each code is kept. */
  warnOnce(row: number | undefined, ...warning: MessageArgs): void {
    const [code] = warning;
    if (!this.#fileWarnings.has(code)) this.#fileWarnings.set(code, atRow(row, message(...warning)));
  }

  warnAboutFile(...warning: MessageArgs): void {
    this.warnOnce(undefined, ...warning);
  }

  /** Counts a row as skipped, with a warning that is worded for that row alone. */
  reject(row: number, ...warning: MessageArgs): void {
    checkLimit(SKIPPED, ++this.skipped);
    this.warn(row, ...warning);
  }

  /** Counts a row as skipped, for a reason that other rows may share. `example` is text from the row. */
  skip(reason: SkipReason, row?: number, example?: string): void {
    checkLimit(SKIPPED, ++this.skipped);
    if (this.warnsPerRow && row !== undefined) this.#addRowWarning(row, () => describeSkippedRow(reason, example));
    const tally = this.#tallies.get(reason) ?? { count: 0, row, example };
    tally.count++;
    if (row !== undefined && row < (tally.row ?? 0)) {
      tally.row = row;
      tally.example = example;
    }
    this.#tallies.set(reason, tally);
  }

  countOf(reason: SkipReason): number {
    return this.#tallies.get(reason)?.count ?? 0;
  }

  get warnings(): ImportWarning[] {
    const tallies = this.warnsPerRow ? [] : [...this.#tallies];
    const omitted = this.#omittedRowWarnings;
    return [
      ...this.#fileWarnings.values(),
      ...tallies.map(([reason, tally]) =>
        atRow(tally.row, message("skipped-tally", { tally: describeTally(reason, tally) })),
      ),
      ...this.#rowWarnings.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0)),
      ...(omitted > 0 ? [message("more-warnings", { count: omitted })] : []),
    ];
  }

  /** One phrase for each reason to skip, to explain why a file gave nothing usable. */
  get skipSummary(): Message[] {
    return [...this.#tallies].map(([reason, tally]) => {
      const phrase = describeTally(reason, tally);
      return tally.row === undefined ? phrase : message("tally-with-line", { tally: phrase, line: tally.row });
    });
  }

  #addRowWarning(row: number, describe: () => Message): void {
    if (this.#rowWarnings.length < MAX_ROW_WARNINGS) this.#rowWarnings.push(atRow(row, describe()));
    else this.#omittedRowWarnings++;
  }
}

const atRow = (row: number | undefined, warning: Message): ImportWarning =>
  row === undefined ? warning : { row, ...warning };

function describeSkippedRow(reason: SkipReason, text: string | undefined): Message {
  const what = reason(1);
  const example = cleanText(text?.slice(0, 100));
  return example ? message("skipped-with-example", { what, example }) : message("skipped", { what });
}

function describeTally(reason: SkipReason, tally: Tally): Message {
  const params = { total: tally.count, what: reason(tally.count) };
  const example = cleanText(tally.example?.slice(0, 60));
  return example ? message("tally-with-example", { ...params, example }) : message("tally", params);
}
