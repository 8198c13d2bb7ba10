import { once } from "node:events";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { FormatError } from "@gripboard/formats";
import { guardedLookup, type Reach, whyRefused } from "./guard.ts";
import { type Failure, failureIn, failureOf, notAllowed, withTimeout } from "./post.ts";

/** What a server gave to tell whether its answer has changed. */
export type Version = { etag?: string; lastModified?: string };

export type Get = {
  url: string;
  /** The host that an administrator has chosen. Links and redirects to any other must be public. */
  trustedHost: string;
  userAgent: string;
  version?: Version | null;
  maxBytes: number;
  timeoutMs: number;
};

/** `body` is null if nothing has changed. It may be packed with gzip. */
export type Answer = { url: string; body: Buffer | null; version: Version; freshForMs: number };

export class GetFailed extends Error {
  constructor(readonly failure: Failure) {
    super(failure.problem.code);
  }
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MAX_REDIRECTS = 3;
const NOT_MODIFIED = 304;

async function open(url: URL, { trustedHost, userAgent, version }: Get, ownReach: Reach, signal: AbortSignal) {
  const reach = { exercise: ownReach.exercise, isPublicOnly: url.hostname !== trustedHost };
  if (!/^https?:$/.test(url.protocol) || whyRefused(url.hostname, reach)) throw new GetFailed(notAllowed(url.hostname));
  const headers = {
    "user-agent": userAgent,
    "accept-encoding": "gzip",
    ...(version?.etag && { "if-none-match": version.etag }),
    ...(version?.lastModified && { "if-modified-since": version.lastModified }),
  };
  // A connection that is kept open was only checked for the reach of its first request, so none is kept.
  const options = { headers, signal, agent: false, lookup: guardedLookup(reach) };
  const request = (url.protocol === "https:" ? https : http).get(url, options).on("error", () => {});
  const [response]: IncomingMessage[] = await once(request, "response");
  return response;
}

async function bodyOf(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const tooLarge = () => new FormatError("file-too-large", { limit: maxBytes / 2 ** 20 });
  if (Number(response.headers["content-length"]) > maxBytes) throw tooLarge();
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of response) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function follow(request: Get, reach: Reach, signal: AbortSignal): Promise<Answer> {
  let url = new URL(request.url);
  for (let redirects = 0; ; redirects++) {
    const response = await open(url, request, reach, signal);
    if (!response) throw new GetFailed(failureOf(undefined));
    try {
      const { location, etag, "last-modified": lastModified, expires = "", date = "" } = response.headers;
      if (location && REDIRECTS.includes(response.statusCode ?? 0) && redirects < MAX_REDIRECTS) {
        url = new URL(location, url);
        continue;
      }
      const freshForMs = Date.parse(expires) - (Date.parse(date) || Date.now()) || 0;
      if (response.statusCode === NOT_MODIFIED && request.version)
        return { url: url.href, body: null, version: request.version, freshForMs };
      const failure = failureIn(response);
      if (failure) throw new GetFailed(failure);
      const body = await bodyOf(response, request.maxBytes);
      return { url: url.href, body, version: { etag, lastModified }, freshForMs };
    } finally {
      response.destroy();
    }
  }
}

/** Fetches from another system. It throws `GetFailed`, or a `FormatError` for an answer that is too large. */
export const get = (request: Get, reach: Reach, stopped: AbortSignal): Promise<Answer> =>
  withTimeout(request.timeoutMs, stopped, (signal) =>
    follow(request, reach, signal).catch((error) => {
      if (error instanceof GetFailed || error instanceof FormatError) throw error;
      throw new GetFailed(failureOf(signal.aborted ? { code: "ABORT_ERR" } : error));
    }),
  );
