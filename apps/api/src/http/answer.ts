import type { ServerResponse } from "node:http";

/** A buffer holds JSON already. */
export function sendJson(response: ServerResponse, status: number, body: unknown, type = "application/json"): void {
  const text = body instanceof Buffer ? body : JSON.stringify(body);
  response.writeHead(status, {
    "content-type": `${type}; charset=utf-8`,
    "content-length": Buffer.byteLength(text),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(text);
}
