import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { batchedByKey } from "../batched.ts";
import type { Reader } from "../journal/privacy.ts";
import { sendJsonText } from "./answer.ts";
import type { Context } from "./context.ts";

/**
 * Creates a handler for a route that many screens read at once. `read` may only depend on the input and on the reader's
 * rights. Concurrent requests for the same share one computed and compressed response.
 */
export function sharedAnswer<Input>(read: (input: Input, reader: Reader) => Promise<unknown>) {
  const answer = batchedByKey(
    ({ input, reader }: { input: Input; reader: Reader }) => [input, reader],
    async ({ input, reader }) => {
      const plain = Buffer.from(JSON.stringify(await read(input, reader)));
      return { plain, gzipped: await promisify(gzip)(plain, { level: 1 }) };
    },
    { restFactor: 5 },
  );
  return async (input: Input, { request, response, who }: Context): Promise<undefined> => {
    const reader = { role: who.role, scope: who.scope, incidentId: who.role === "field" ? who.incidentId : null };
    const { plain, gzipped } = await answer({ input, reader });
    const acceptsGzip = request.acceptsEncodings("gzip");
    if (acceptsGzip) response.setHeader("content-encoding", "gzip");
    sendJsonText(response, 200, acceptsGzip ? gzipped : plain);
  };
}
