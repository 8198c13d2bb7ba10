import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { batched } from "../batched.ts";
import { sendJsonText } from "./answer.ts";
import type { Context } from "./context.ts";

/**
 * Creates a handler for a route that every screen polls and that has the same answer for all. Concurrent requests share
 * one computed and compressed response, so the load stays small however many clients there are.
 */
export function sharedAnswer(read: () => Promise<unknown>) {
  const answer = batched(
    async () => {
      const plain = JSON.stringify(await read());
      return { plain, gzipped: await promisify(gzip)(plain, { level: 1 }) };
    },
    { restFactor: 5 },
  );
  return async (_input: unknown, { request, response }: Context): Promise<undefined> => {
    const { plain, gzipped } = await answer(null);
    const acceptsGzip = request.acceptsEncodings("gzip");
    if (acceptsGzip) response.setHeader("content-encoding", "gzip");
    sendJsonText(response, 200, acceptsGzip ? gzipped : plain);
  };
}
