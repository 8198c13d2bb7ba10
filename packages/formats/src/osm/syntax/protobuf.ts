import type { PbfReader } from "pbf";
import { damaged, FormatError } from "../../format-error.ts";

export const malformed = () => damaged("damage-pbf-block");

/** `pbf` lets a field run past the end of its message, which would turn damage into missing data. */
export function nextField(reader: PbfReader): number {
  const field = reader.nextField();
  if (field === 0 && reader.pos !== reader.length) throw malformed();
  return field;
}

/** `pbf` reports bad bytes as plain errors. */
export function decoding<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw error instanceof FormatError ? error : malformed();
  }
}
