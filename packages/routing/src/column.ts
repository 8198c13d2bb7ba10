/** Tables here are held as columns, one typed array per field, which the garbage collector never has to walk. */
type Column = Float64Array | Int32Array | Uint8Array;

/** Stands in a column of row numbers where there is no row to point at. */
export const NONE = -1;

export function at(column: Column, row: number): number {
  const value = column[row];
  if (value === undefined) throw new RangeError(`No row ${row} in a column of ${column.length}`);
  return value;
}

/** For a column whose length isn't known until its last row has arrived. */
export class GrowingColumn {
  length = 0;
  #values = new Float64Array(64);

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  finish(): Float64Array {
    return this.#values.slice(0, this.length);
  }
}
