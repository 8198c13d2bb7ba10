import { LRUCache } from "lru-cache";
import type { Reader } from "../journal/reader.ts";
import { rightsOf } from "../journal/reader.ts";
import { sharedWork } from "../shared-work.ts";
import type { Context } from "./context.ts";
import { type PackedJson, sendPackedJson } from "./packed-json.ts";

const MAX_KEPT_MS = 10_000;
const MAX_KEPT_BYTES = 64 * 2 ** 20;

/** A screen that polls says with `Cache-Control: max-age` how old an answer may be. */
const acceptedAgeMs = ({ request }: Context) =>
  1000 * Number(/\bmax-age=(\d+)/.exec(request.get("cache-control") ?? "")?.[1] ?? 0);

type Question<Input> = { input: Input; reader: Reader; key: string };

/**
 * Creates a handler for a route that many screens read at once. `read` may only depend on the input and on the reader's
 * rights. Concurrent requests for the same share one computed and compressed response, and so do polls. `signal` says
 * that nobody waits for it any more.
 */
export function sharedAnswer<Input>(read: (input: Input, reader: Reader, signal: AbortSignal) => Promise<PackedJson>) {
  const kept = new LRUCache<string, { startMs: number; answer: PackedJson }>({
    ttl: MAX_KEPT_MS,
    ttlAutopurge: true,
    maxSize: MAX_KEPT_BYTES,
    sizeCalculation: ({ answer }) => answer.plain.length + answer.gzipped.length,
  });
  const waitFor = sharedWork(
    async ({ input, reader }: Question<Input>, signal) => ({
      startMs: performance.now(),
      answer: await read(input, reader, signal),
    }),
    { restFactor: 5 },
  );

  return async (input: Input, context: Context): Promise<undefined> => {
    const reader = rightsOf(context.who);
    const key = JSON.stringify([input, reader]);
    const maxAgeMs = acceptedAgeMs(context);
    const known = kept.get(key);
    const latest =
      known && performance.now() - known.startMs < maxAgeMs
        ? known
        : await waitFor({ input, reader, key }, context.signal);
    // A newer answer replaces a kept one even if no poll asked for it, so that a screen never goes back in time.
    if (maxAgeMs > 0 || kept.has(key)) kept.set(key, latest, { noUpdateTTL: latest === known });
    return sendPackedJson(context, latest.answer);
  };
}
