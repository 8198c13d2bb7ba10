/** Lists of row numbers by key, in a form that is stored and loaded without building anything. The keys are sorted. */
export type RowLists = { keys: string; keyStart: Int32Array; rowStart: Int32Array; rows: Int32Array };

/** Where each of some parts starts when they are joined, and where the last one ends. */
export function startsOf(parts: { length: number }[]): Int32Array {
  const starts = new Int32Array(parts.length + 1);
  for (const [index, { length }] of parts.entries()) starts[index + 1] = (starts[index] ?? 0) + length;
  return starts;
}

export function packRowLists(rowsByKey: Map<string, number[]>): RowLists {
  const keys = [...rowsByKey.keys()].sort();
  const lists = keys.map((key) => rowsByKey.get(key) ?? []);
  const rowStart = startsOf(lists);
  const rows = new Int32Array(rowStart.at(-1) ?? 0);
  for (const [index, list] of lists.entries()) rows.set(list, rowStart[index]);
  return { keys: keys.join(""), keyStart: startsOf(keys), rowStart, rows };
}

export const keyAt = ({ keys, keyStart }: RowLists, index: number): string =>
  keys.slice(keyStart[index], keyStart[index + 1]);

export function rowsWith(lists: RowLists, key: string): Int32Array | undefined {
  for (let low = 0, high = lists.keyStart.length - 2; low <= high; ) {
    const middle = (low + high) >> 1;
    const found = keyAt(lists, middle);
    if (found === key) return lists.rows.subarray(lists.rowStart[middle], lists.rowStart[middle + 1]);
    if (found < key) low = middle + 1;
    else high = middle - 1;
  }
  return undefined;
}
