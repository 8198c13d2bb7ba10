import { createReadStream, createWriteStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { MapFile } from "@gripboard/formats";
import type { Request } from "express";
import { Refusal } from "../refusal.ts";
import { withTemporaryFile } from "../temporary-file.ts";

const MAX_UPLOAD_GB = 2;
const MAX_UPLOAD_BYTES = MAX_UPLOAD_GB * 2 ** 30;

/** A map is read more than once and may not fit in memory, so the request's body goes to a file for the while. */
export async function withUpload<Result>(request: Request, use: (file: MapFile) => Promise<Result>): Promise<Result> {
  const tooLarge = new Refusal("too-large", { limit: `${MAX_UPLOAD_GB} GB` });
  if (Number(request.get("content-length")) > MAX_UPLOAD_BYTES) throw tooLarge;

  let size = 0;
  async function* measured(): AsyncGenerator<Uint8Array> {
    for await (const chunk of request.iterator({ destroyOnReturn: false })) {
      size += chunk.length;
      if (size > MAX_UPLOAD_BYTES) throw tooLarge;
      yield chunk;
    }
  }

  return withTemporaryFile(async (path) => {
    await pipeline(measured, createWriteStream(path)).catch((error) => {
      throw request.readableAborted ? new Refusal("bad-file", { reason: "its upload was cut off." }) : error;
    });
    return use({ size, open: () => createReadStream(path) });
  });
}
