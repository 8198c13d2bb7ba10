import { checkLimit, limitOf } from "./limit.ts";

/** `isUnended` marks a last line without a line break, which is how a log looks when its logger lost power. */
export type Line = { text: string; row: number; isUnended: boolean };

export const LINE_BREAK = /\r\n|\n|\r/;

const LENGTH = limitOf("file-line-too-long", { limit: 2 ** 20 });
const LINES = limitOf("file-too-many-lines", { limit: 2_000_000 });

/** Gives the lines that each piece of text completes. */
export async function* linesOf(texts: AsyncIterable<string>): AsyncIterable<Line[]> {
  let rest = "";
  let row = 0;
  let endedInReturn = false;
  for await (const piece of texts) {
    const [first = "", ...others] = piece.slice(endedInReturn && piece.startsWith("\n") ? 1 : 0).split(LINE_BREAK);
    endedInReturn = piece.endsWith("\r");
    const parts = [rest + first, ...others];
    rest = parts.pop() ?? "";
    checkLimit(LENGTH, rest.length);
    checkLimit(LINES, row + parts.length);
    yield parts.map((text) => ({ text, row: ++row, isUnended: false }));
  }
  if (rest !== "") yield [{ text: rest, row: row + 1, isUnended: true }];
}
