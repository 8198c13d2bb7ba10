import { maxHeaderSize, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { Refusal } from "../refusal.ts";

/** The statuses that Node itself gives for these errors. Any other gets a 400. */
const BARE_STATUSES: Record<string, number> = { ERR_HTTP_REQUEST_TIMEOUT: 408, HPE_CHUNK_EXTENSIONS_OVERFLOW: 413 };

function responseFor(code = ""): string {
  const head = (status: number) => `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\n`;
  if (code !== "HPE_HEADER_OVERFLOW") return `${head(BARE_STATUSES[code] ?? 400)}\r\n`;
  const { problem } = new Refusal("headers-too-large", { limit: `${maxHeaderSize / 1024} kB` });
  const body = JSON.stringify(problem);
  return `${head(problem.status)}content-type: application/problem+json\r\ncontent-length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}

/** Node refuses an overlong address before Express sees it, and by itself doesn't say why. */
export function answerClientError(error: NodeJS.ErrnoException, socket: Duplex): void {
  // Node keeps the response in progress here. Once that has begun, another would corrupt it.
  const isAnswering = Reflect.get(socket, "_httpMessage")?.headersSent;
  if (socket.writable && !isAnswering) socket.write(responseFor(error.code));
  socket.destroy();
}
