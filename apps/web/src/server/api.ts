import { ApiError, createClient, type ProblemCode, type RouteName } from "@gripboard/contract";
import { MutationCache, notifyManager, QueryCache, QueryClient } from "@tanstack/react-query";
import { parseFromServer } from "../language/exercise-texts.ts";

export const api = createClient({ parseJson: parseFromServer });

/**
 * A request without a response after this long is shown as failed, so that nobody keeps waiting on a dead connection.
 */
export const TIMEOUT_MS = 15_000;

/** A signal that also aborts after the time limit. Safari has had `AbortSignal.any` only since 17.4. */
export function withTimeLimit(signal: AbortSignal): AbortSignal {
  const either = new AbortController();
  const timer = setTimeout(() => either.abort(new DOMException("No answer in time", "TimeoutError")), TIMEOUT_MS);
  either.signal.addEventListener("abort", () => clearTimeout(timer));
  if (signal.aborted) either.abort(signal.reason);
  signal.addEventListener("abort", () => either.abort(signal.reason), { signal: either.signal });
  return either.signal;
}

export const isRefusal = (error: unknown, code: ProblemCode): boolean =>
  error instanceof ApiError && error.problem.code === code;

/**
 * Whether the server refused the request, so that a retry is pointless. After any other failure, the request may or may
 * not have arrived.
 */
export const isDefinitiveRefusal = (error: unknown): boolean => error instanceof ApiError && error.problem.status < 500;

export function refreshSessionIfSignedOut(error: unknown): void {
  if (isRefusal(error, "signed-out")) refresh("getSession");
}

// By default a screen learns of a sent command on a timer, and on a busy computer the next key would come first.
notifyManager.setScheduler(queueMicrotask);

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: refreshSessionIfSignedOut }),
  mutationCache: new MutationCache({ onError: refreshSessionIfSignedOut }),
  defaultOptions: {
    // Requests are also sent when the browser thinks it is offline, because the server may be on the same machine.
    queries: {
      networkMode: "always",
      retry: (count, error) => count < 1 && !isDefinitiveRefusal(error),
      refetchOnWindowFocus: false,
    },
    mutations: { networkMode: "always" },
  },
});

const pendingRefreshes = new Set<RouteName>();

function flushRefreshes(): void {
  for (const name of pendingRefreshes) queryClient.invalidateQueries({ queryKey: [name] });
  pendingRefreshes.clear();
}

/** Refetches the cached queries of these routes. Calls in the same tick are batched, so each route is fetched once. */
export function refresh(...names: RouteName[]): void {
  for (const name of names) {
    if (pendingRefreshes.size === 0) queueMicrotask(flushRefreshes);
    pendingRefreshes.add(name);
  }
}

/** `crypto.randomUUID` is not used, because it is missing on plain http, as in an exercise on a local network. */
export const newIdempotencyKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");
