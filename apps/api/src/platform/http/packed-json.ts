import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { sendJsonText } from "./answer.ts";
import type { Context } from "./context.ts";

/** An answer that is ready to send, so that one thread can make it, and any number of requests can share it. */
export type PackedJson = { plain: Uint8Array; gzipped: Uint8Array };

export async function packJson(body: unknown): Promise<PackedJson> {
  const plain = new TextEncoder().encode(JSON.stringify(body));
  return { plain, gzipped: await promisify(gzip)(plain, { level: 1 }) };
}

export function sendPackedJson(
  { request, response }: Context,
  { plain, gzipped }: PackedJson,
  status = 200,
): undefined {
  const acceptsGzip = request.acceptsEncodings("gzip");
  if (acceptsGzip) response.setHeader("content-encoding", "gzip");
  response.setHeader("vary", "Accept-Encoding");
  sendJsonText(response, status, acceptsGzip ? gzipped : plain);
}
