import type { ServerResponse } from "node:http";

export const sendJson = (response: ServerResponse, status: number, body: unknown, type?: string): void =>
  sendJsonText(response, status, JSON.stringify(body), type);

export function sendJsonText(
  response: ServerResponse,
  status: number,
  text: string | Uint8Array,
  type = "application/json",
): void {
  response.writeHead(status, {
    "content-type": `${type}; charset=utf-8`,
    "content-length": Buffer.byteLength(text),
    "cache-control": "no-store",
    "x-content-type-options": "nosniff",
  });
  response.end(text);
}
