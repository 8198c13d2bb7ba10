import type { PbfReader } from "pbf";
import { damagedFile, FormatError } from "../../format-error.ts";

export const malformedBlock = () => damagedFile("damage-pbf-block");

/**
 * The `pbf` library lets a field run past the end of its message. Without this check, damage would silently lose data.
 */
export function nextField(reader: PbfReader): number {
  const field = reader.nextField();
  if (field === 0 && reader.pos !== reader.length) throw malformedBlock();
  return field;
}

/** Turns the plain errors that the `pbf` library throws for bad bytes into a `FormatError`. */
export function withDecodeErrors<Result>(decode: () => Result): Result {
  try {
    return decode();
  } catch (error) {
    throw error instanceof FormatError ? error : malformedBlock();
  }
}
