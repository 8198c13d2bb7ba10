import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { batched } from "../batched.ts";
import { sendJsonText } from "./answer.ts";
import type { Context } from "./context.ts";

/**
 * The handler for what every desk asks every few seconds, and is the same for all. It is worked out and compressed once
 * for those who ask together, and takes a small share of the server however many they are.
 */
export function sharedAnswer(read: () => Promise<unknown>) {
  const answer = batched(
    async () => {
      const plain = JSON.stringify(await read());
      return { plain, packed: await promisify(gzip)(plain, { level: 1 }) };
    },
    { restFactor: 5 },
  );
  return async (_input: unknown, { request, response }: Context): Promise<undefined> => {
    const { plain, packed } = await answer(null);
    const takesGzip = request.acceptsEncodings("gzip");
    if (takesGzip) response.setHeader("content-encoding", "gzip");
    sendJsonText(response, 200, takesGzip ? packed : plain);
  };
}
