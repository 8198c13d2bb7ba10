import { createReadStream, createWriteStream } from "node:fs";
import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { message } from "@gripboard/contract";
import type { MapFile } from "@gripboard/formats";
import { badFile, Refusal } from "../refusal.ts";
import { withTemporaryFile } from "../temporary-file.ts";

const MAX_LARGE_UPLOAD_BYTES = 2 * 2 ** 30;

const describeSize = (bytes: number) => (bytes >= 2 ** 30 ? `${bytes / 2 ** 30} GB` : `${bytes / 2 ** 20} MB`);

export async function* chunksOf(request: IncomingMessage, maxBytes: number): AsyncGenerator<Uint8Array> {
  const tooLarge = () => new Refusal("too-large", { limit: describeSize(maxBytes) });
  if (Number(request.headers["content-length"]) > maxBytes) throw tooLarge();
  let size = 0;
  try {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > maxBytes) throw tooLarge();
      yield chunk;
    }
  } catch (error) {
    throw request.readableAborted ? badFile(message("file-upload-cut-off")) : error;
  }
}

export const readUpload = (request: IncomingMessage, maxBytes: number): Promise<Buffer> =>
  buffer(chunksOf(request, maxBytes));

/** A map is read more than once and may not fit in memory, so the request's body is saved to a temporary file. */
export const withLargeUpload = <Result>(
  request: IncomingMessage,
  use: (file: MapFile) => Promise<Result>,
): Promise<Result> =>
  withTemporaryFile(async (path) => {
    const file = createWriteStream(path);
    await pipeline(chunksOf(request, MAX_LARGE_UPLOAD_BYTES), file);
    return use({ size: file.bytesWritten, open: () => createReadStream(path) });
  });
