/** Tables are stored as one typed array per field, which the garbage collector never has to walk. */
export type Column = Float64Array | Float32Array | Int32Array | Uint8Array;

/** The null value in a column of row numbers. */
export const NONE = -1;

export function at(column: Column, row: number): number {
  const value = column[row];
  if (value === undefined) throw new RangeError(`No row ${row} in a column of ${column.length}`);
  return value;
}

const ROWS_PER_CHUNK = 65_536;

/** A column of unknown length. It grows by chunks, so that it is copied only once. */
export class GrowingColumn {
  length = 0;
  readonly #chunks: Float64Array[] = [];
  #chunk = new Float64Array(0);

  push(value: number): void {
    const row = this.length++ % ROWS_PER_CHUNK;
    if (row === 0) {
      this.#chunk = new Float64Array(ROWS_PER_CHUNK);
      this.#chunks.push(this.#chunk);
    }
    this.#chunk[row] = value;
  }

  finish(): Float64Array {
    const column = new Float64Array(this.length);
    for (const [index, chunk] of this.#chunks.entries()) {
      const start = index * ROWS_PER_CHUNK;
      column.set(chunk.subarray(0, this.length - start), start);
    }
    return column;
  }
}

export function forEachRow(count: number, visit: (row: number) => void): void {
  for (let row = 0; row < count; row++) visit(row);
}
