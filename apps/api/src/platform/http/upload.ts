import type { IncomingMessage } from "node:http";
import { buffer } from "node:stream/consumers";
import { message } from "@gripboard/contract";
import { badFile, Refusal } from "../refusal.ts";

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
