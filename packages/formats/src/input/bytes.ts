import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { damagedFile, FormatError, truncatedFile } from "../format-error.ts";

export type Bytes = AsyncIterable<Uint8Array>;

/** The slowest parser finishes a chunk of this size in a few milliseconds. */
const CHUNK_BYTES = 16 * 1024;

/** Map data compresses by a factor of 3 to 30. Only a decompression bomb comes near deflate's maximum of 1,000. */
const MAX_EXPANSION = 100;
const ALWAYS_ALLOWED_BYTES = 32 * 2 ** 20;

/** Splits a stream into small chunks. They are copies, because the source may reuse its buffer. */
export async function* inChunks(bytes: Bytes, size: number, onProgress?: (fraction: number) => void): Bytes {
  let read = 0;
  for await (const chunk of bytes) {
    for (let start = 0; start < chunk.length; start += CHUNK_BYTES) {
      const piece = Buffer.from(chunk.subarray(start, start + CHUNK_BYTES));
      read += piece.length;
      onProgress?.(Math.min(1, read / size));
      yield piece;
    }
  }
  if (read < size) throw truncatedFile();
}

export function checkExpansion(unpackedBytes: number, fileBytes: number): void {
  if (unpackedBytes <= Math.max(ALWAYS_ALLOWED_BYTES, fileBytes * MAX_EXPANSION)) return;
  throw new FormatError("file-expands-too-much", { factor: MAX_EXPANSION });
}

export async function* gunzip(bytes: Bytes, size: number): Bytes {
  // The callback can be empty, because the pipeline passes every error to its last stream, which the loop below reads.
  const unpacked = pipeline(Readable.from(bytes), createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  let unpackedBytes = 0;
  try {
    for await (const chunk of unpacked) {
      unpackedBytes += chunk.length;
      checkExpansion(unpackedBytes, size);
      yield chunk;
    }
  } catch (error) {
    const code = error instanceof Error && "code" in error ? String(error.code) : "";
    if (code === "Z_BUF_ERROR") throw truncatedFile();
    throw code.startsWith("Z_") ? damagedFile("damage-gzip") : error;
  }
}

/** Reads a stream in pieces of a chosen length. */
export class ByteReader {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #remainder: Uint8Array = new Uint8Array(0);

  constructor(bytes: Bytes) {
    this.#chunks = bytes[Symbol.asyncIterator]();
  }

  /** Returns fewer bytes than asked for only at the end of the stream. */
  async readUpTo(length: number): Promise<Buffer> {
    const piece = Buffer.allocUnsafe(length);
    let filled = 0;
    while (filled < length) {
      if (this.#remainder.length === 0) {
        const next = await this.#chunks.next();
        if (next.done) break;
        this.#remainder = next.value;
      }
      const part = this.#remainder.subarray(0, length - filled);
      piece.set(part, filled);
      filled += part.length;
      this.#remainder = this.#remainder.subarray(part.length);
    }
    return piece.subarray(0, filled);
  }

  async readExactly(length: number): Promise<Buffer> {
    const piece = await this.readUpTo(length);
    if (piece.length < length) throw truncatedFile();
    return piece;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

export async function headOf(bytes: Bytes): Promise<Buffer> {
  const reader = new ByteReader(bytes);
  try {
    return await reader.readUpTo(CHUNK_BYTES);
  } finally {
    await reader.close();
  }
}
