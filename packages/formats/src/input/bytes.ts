import { pipeline, Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { cutShort, damaged, FormatError } from "../format-error.ts";

export type Bytes = AsyncIterable<Uint8Array>;

/** Small enough for the slowest parser to finish one in a few milliseconds. */
const CHUNK_BYTES = 16 * 1024;

/** Map data packs to between a third and a thirtieth. Deflate can reach a thousandth, which only a bomb does. */
const MAX_EXPANSION = 100;
const ALWAYS_ALLOWED_BYTES = 32 * 2 ** 20;

/** Evens out the chunks, and copies them because a source may reuse its buffer. */
export async function* inChunks(bytes: Bytes, size: number, onProgress?: (share: number) => void): Bytes {
  let read = 0;
  for await (const chunk of bytes) {
    for (let start = 0; start < chunk.length; start += CHUNK_BYTES) {
      const piece = Buffer.from(chunk.subarray(start, start + CHUNK_BYTES));
      read += piece.length;
      onProgress?.(Math.min(1, read / size));
      yield piece;
    }
  }
  if (read < size) throw cutShort();
}

export function checkExpansion(unpackedBytes: number, fileBytes: number): void {
  if (unpackedBytes <= Math.max(ALWAYS_ALLOWED_BYTES, fileBytes * MAX_EXPANSION)) return;
  throw new FormatError("file-expands-too-much", { factor: MAX_EXPANSION });
}

export async function* gunzip(bytes: Bytes, size: number): Bytes {
  // The pipeline hands every error to its last stream, where the loop below meets it.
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
    if (code === "Z_BUF_ERROR") throw cutShort();
    throw code.startsWith("Z_") ? damaged("damage-gzip") : error;
  }
}

/** Reads a stream in pieces of a chosen length. */
export class ByteReader {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #rest: Uint8Array = new Uint8Array(0);

  constructor(bytes: Bytes) {
    this.#chunks = bytes[Symbol.asyncIterator]();
  }

  /** Gives fewer bytes only at the end of the stream. */
  async upTo(length: number): Promise<Buffer> {
    const piece = Buffer.allocUnsafe(length);
    let filled = 0;
    while (filled < length) {
      if (this.#rest.length === 0) {
        const next = await this.#chunks.next();
        if (next.done) break;
        this.#rest = next.value;
      }
      const part = this.#rest.subarray(0, length - filled);
      piece.set(part, filled);
      filled += part.length;
      this.#rest = this.#rest.subarray(part.length);
    }
    return piece.subarray(0, filled);
  }

  async exactly(length: number): Promise<Buffer> {
    const piece = await this.upTo(length);
    if (piece.length < length) throw cutShort();
    return piece;
  }

  async close(): Promise<void> {
    await this.#chunks.return?.();
  }
}

export async function headOf(bytes: Bytes): Promise<Buffer> {
  const reader = new ByteReader(bytes);
  try {
    return await reader.upTo(CHUNK_BYTES);
  } finally {
    await reader.close();
  }
}
