import { batchedByKey } from "../batched.ts";
import type { Reader } from "../journal/privacy.ts";
import type { Context } from "./context.ts";
import { type PackedJson, sendPackedJson } from "./packed-json.ts";

/**
 * Creates a handler for a route that many screens read at once. `read` may only depend on the input and on the reader's
 * rights. Concurrent requests for the same share one computed and compressed response.
 */
export function sharedAnswer<Input>(read: (input: Input, reader: Reader) => Promise<PackedJson>) {
  const answer = batchedByKey(
    ({ input, reader }: { input: Input; reader: Reader }) => [input, reader],
    ({ input, reader }) => read(input, reader),
    { restFactor: 5 },
  );
  return async (input: Input, context: Context): Promise<undefined> => {
    const { role, scope, incidentId } = context.who;
    const reader = { role, scope, incidentId: role === "field" ? incidentId : null };
    return sendPackedJson(context, await answer({ input, reader }));
  };
}
