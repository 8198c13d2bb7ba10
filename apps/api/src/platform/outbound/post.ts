import http, { type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import https from "node:https";
import type { DeliveryProblem } from "@gripboard/contract";
import { AddressRefused, guardedLookup, type Reach, whyRefused } from "./guard.ts";

/** Why something didn't arrive. With `isFinal`, sending the same again can't help. */
export type Failure = { problem: DeliveryProblem; isFinal: boolean; status?: number; retryAfterSeconds?: number };

export type Post = { url: string; headers: OutgoingHttpHeaders; body: string | Buffer };

export const notAllowed = (detail: string): Failure => ({ problem: { code: "not-allowed", detail }, isFinal: true });

const TIMED_OUT: Failure = { problem: { code: "timeout", detail: null }, isFinal: false };

export function failureOf(error: unknown): Failure {
  if (error instanceof AddressRefused) return notAllowed(error.message);
  const { code } = Object(error);
  if (code === "ABORT_ERR" || code === "ETIMEDOUT") return TIMED_OUT;
  return { problem: { code: "unreachable", detail: typeof code === "string" ? code : null }, isFinal: false };
}

const PASSING_STATUSES = [408, 425, 429];

export function failureIn({ statusCode: status = 0, headers }: IncomingMessage): Failure | undefined {
  if (status >= 200 && status < 300) return undefined;
  return {
    problem: { code: "refused", detail: `HTTP ${status}` },
    isFinal: status < 500 && !PASSING_STATUSES.includes(status),
    status,
    retryAfterSeconds: Number(headers["retry-after"]) || undefined,
  };
}

/** Nothing of an answer's body is used. A short one is read, so that the connection can serve again. */
const MAX_ANSWER_BYTES = 64 * 2 ** 10;

/** Posts to another system, and gives nothing if that accepted it. It follows no redirect, and never throws. */
export function post({ url, headers, body }: Post, reach: Reach, signal: AbortSignal): Promise<Failure | undefined> {
  return new Promise<Failure | undefined>((resolve, reject) => {
    const { hostname, protocol } = new URL(url);
    if (whyRefused(hostname, reach)) return resolve(notAllowed(hostname));
    const options = { method: "POST", headers: { "user-agent": "Gripboard", ...headers }, signal };
    const request = (protocol === "https:" ? https : http).request(url, { ...options, lookup: guardedLookup(reach) });
    request.on("error", reject).on("response", (response) => {
      let bytes = 0;
      response.on("data", ({ length }) => {
        bytes += length;
        if (bytes > MAX_ANSWER_BYTES) response.destroy();
      });
      response.on("error", () => {}).on("close", () => resolve(failureIn(response)));
    });
    request.end(body);
  }).catch(failureOf);
}

/** Node 20 can collect a timeout that only `AbortSignal.any` refers to, and it then never fires. */
export async function withTimeout<Result>(
  timeoutMs: number,
  stopped: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const either = new AbortController();
  const abort = () => either.abort();
  const timer = setTimeout(abort, stopped.aborted ? 0 : timeoutMs);
  stopped.addEventListener("abort", abort);
  return work(either.signal).finally(() => {
    clearTimeout(timer);
    stopped.removeEventListener("abort", abort);
  });
}
