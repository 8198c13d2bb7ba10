import { LRUCache } from "lru-cache";
import { batchedByKey } from "../batched.ts";
import type { Reader } from "../journal/privacy.ts";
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
  const waiting = new Map<string, { count: number; allGone: AbortController }>();
  const kept = new LRUCache<string, { startMs: number; answer: PackedJson }>({
    ttl: MAX_KEPT_MS,
    ttlAutopurge: true,
    maxSize: MAX_KEPT_BYTES,
    sizeCalculation: ({ answer }) => answer.plain.length + answer.gzipped.length,
  });
  const readAnew = batchedByKey(
    ({ key }: Question<Input>) => [key],
    async ({ input, reader, key }) => ({
      startMs: performance.now(),
      answer: await read(input, reader, waiting.get(key)?.allGone.signal ?? AbortSignal.abort()),
    }),
    { restFactor: 5 },
  );

  async function waitFor(question: Question<Input>, signal: AbortSignal) {
    signal.throwIfAborted();
    const group = waiting.get(question.key) ?? { count: 0, allGone: new AbortController() };
    waiting.set(question.key, group);
    group.count++;
    let hasLeft = false;
    function leave(): void {
      if (!hasLeft && --group.count === 0) {
        waiting.delete(question.key);
        group.allGone.abort(signal.reason);
      }
      hasLeft = true;
    }
    signal.addEventListener("abort", leave);
    return readAnew(question).finally(leave);
  }

  return async (input: Input, context: Context): Promise<undefined> => {
    const { role, scope, incidentId } = context.who;
    const reader = { role, scope, incidentId: role === "field" ? incidentId : null };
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
