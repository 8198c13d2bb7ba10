import type { ServerResponse } from "node:http";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Response } from "express";

export const sendJson = (response: ServerResponse, status: number, body: unknown, type = "application/json"): void =>
  send(response, status, JSON.stringify(body), type);

/** An answer that many get is written and compressed once. */
export async function sharedJson(body: unknown): Promise<(response: Response) => void> {
  const plain = Buffer.from(JSON.stringify(body));
  const packed = await promisify(gzip)(plain, { level: 1 });
  return (response) => {
    const takesGzip = response.req.acceptsEncodings("gzip");
    if (takesGzip) response.setHeader("content-encoding", "gzip");
    send(response, 200, takesGzip ? packed : plain, "application/json");
  };
}

function send(response: ServerResponse, status: number, body: string | Buffer, type: string): void {
  response.writeHead(status, {
    "content-type": `${type}; charset=utf-8`,
    "content-length": Buffer.byteLength(body),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(body);
}
