import { checkLimit, limitOf } from "./limit.ts";

/** `isUnterminated` marks a last line without a line break. A log ends like that when its logger lost power. */
export type Line = { text: string; row: number; isUnterminated: boolean };

export const LINE_BREAK = /\r\n|\n|\r/;

const LINE_LENGTH = limitOf("file-line-too-long", { limit: 2 ** 20 });
const LINES = limitOf("file-too-many-lines", { limit: 2_000_000 });

/** Splits a stream of text into lines, and yields them in one batch for each piece of text. */
export async function* linesOf(texts: AsyncIterable<string>): AsyncIterable<Line[]> {
  let unfinished = "";
  let row = 0;
  let endedInReturn = false;
  for await (const piece of texts) {
    const [first = "", ...others] = piece.slice(endedInReturn && piece.startsWith("\n") ? 1 : 0).split(LINE_BREAK);
    endedInReturn = piece.endsWith("\r");
    const parts = [unfinished + first, ...others];
    unfinished = parts.pop() ?? "";
    checkLimit(LINE_LENGTH, unfinished.length);
    checkLimit(LINES, row + parts.length);
    yield parts.map((text) => ({ text, row: ++row, isUnterminated: false }));
  }
  if (unfinished !== "") yield [{ text: unfinished, row: row + 1, isUnterminated: true }];
}
