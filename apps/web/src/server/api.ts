import { ApiError, createClient, type ProblemCode, type RouteName } from "@gripboard/contract";
import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";

export const api = createClient();

/** A request that has had no answer by now is shown as failed, so that nobody keeps waiting on a dead line. */
export const TIMEOUT_MS = 15_000;

export const isRefusal = (error: unknown, code: ProblemCode): boolean =>
  error instanceof ApiError && error.problem.code === code;

/** The server has said no, and will say so again. After any other failure it is unknown whether the request arrived. */
export const isFinal = (error: unknown): boolean => error instanceof ApiError && error.problem.status < 500;

export function noticeSignOut(error: unknown): void {
  if (isRefusal(error, "signed-out")) refresh("getSession");
}

export const queryClient = new QueryClient({
  queryCache: new QueryCache({ onError: noticeSignOut }),
  mutationCache: new MutationCache({ onError: noticeSignOut }),
  defaultOptions: {
    // The server may be on this very machine, so the browser's idea of being offline says nothing.
    queries: {
      networkMode: "always",
      retry: (count, error) => count < 1 && !isFinal(error),
      refetchOnWindowFocus: false,
    },
    mutations: { networkMode: "always" },
  },
});

const due = new Set<RouteName>();

function refreshDue(): void {
  for (const name of due) queryClient.invalidateQueries({ queryKey: [name] });
  due.clear();
}

/** Reads again what is on the screen of these routes: once, however many entries of one command ask for it. */
export function refresh(...names: RouteName[]): void {
  for (const name of names) {
    if (due.size === 0) queueMicrotask(refreshDue);
    due.add(name);
  }
}

/** `crypto.randomUUID` is missing on plain http, as in an exercise on a local network. */
export const newIdempotencyKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");
