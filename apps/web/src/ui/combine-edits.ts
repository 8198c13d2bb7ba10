import { isSameValue } from "./draft.ts";
/** Merges two edits of a text: the user's version, followed by the words that a colleague has added since. */
export function combineTexts(mine: string, base: string, theirs: string): string {
  const before = base.split(/(\s+)/);
  const after = theirs.split(/(\s+)/);
  while (before.length > 0 && before[0] === after[0]) {
    before.shift();
    after.shift();
  }
  while (before.length > 0 && before.at(-1) === after.at(-1)) {
    before.pop();
    after.pop();
  }
  const added = after.join("").trim();
  return `\n${mine}\n`.includes(`\n${added}\n`) ? mine : `${mine}\n${added}`.trim();
}

/** Merges two edits of a list. Rows that both kept are merged field by field, and the rows that either added follow. */
export function combineRows<Row extends object>(mine: Row[], base: Row[], theirs: Row[]): Row[] {
  const myRows = matchRows(mine, base);
  const theirRows = matchRows(theirs, base);
  const shared = base.flatMap((row, index) => {
    const own = myRows.kept[index];
    const other = theirRows.kept[index];
    const changed = Object.entries(own ?? {}).filter(([field, value]) => !isSameValue(value, Reflect.get(row, field)));
    return own && (other || changed.length > 0) ? [{ ...(other ?? own), ...Object.fromEntries(changed) }] : [];
  });
  return [...shared, ...myRows.added, ...theirRows.added];
}

/**
 * Matches rows to their originals by position, because they have no ids. In a list that became shorter, a row that
 * doesn't match is taken as removed.
 */
function matchRows<Row>(rows: Row[], base: Row[]): { kept: (Row | undefined)[]; added: Row[] } {
  const left = [...rows];
  let removed = Math.max(0, base.length - rows.length);
  const kept = base.map((row) => {
    if (removed === 0 || JSON.stringify(left[0]) === JSON.stringify(row)) return left.shift();
    removed--;
    return undefined;
  });
  return { kept, added: left };
}

/** Merges two edits of a set: what either has added is in it, and what either has removed is not. */
export const combineSets = <Item>(mine: Item[], base: Item[], theirs: Item[]): Item[] =>
  [...new Set([...mine, ...theirs])].filter(
    (item) => !base.includes(item) || (mine.includes(item) && theirs.includes(item)),
  );
