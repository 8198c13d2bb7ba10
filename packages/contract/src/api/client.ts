import { HEADERS } from "../platform/headers.ts";
import { type ImportResult, importLine } from "../platform/imports.ts";
import { type Problem, problem } from "../platform/problems.ts";
import type { List } from "../platform/values.ts";
import { type RequestOf, type ResponseOf, type RouteName, routes } from "./routes.ts";

/** An error response from the server, as opposed to a network failure. */
export class ApiError extends Error {
  readonly problem: Problem;

  constructor(refusal: Problem) {
    super(refusal.detail);
    this.problem = refusal;
  }
}

export type CallOptions = {
  idempotencyKey?: string;
  signal?: AbortSignal;
  /** Makes the server refuse the command if a colleague has changed the same thing after this journal entry. */
  seenSeq?: number;
  isTimeToTheMinute?: boolean;
  /** Is called when the command went into the history without becoming the current value. */
  onSuperseded?(): void;
  /** Lets the request outlive its page. */
  keepalive?: boolean;
  /** Accepts an answer that the server made for another screen, up to this long ago. */
  maxAgeSeconds?: number;
  /** Lets a busy server put the request after all others. */
  isPoll?: boolean;
};
type Parts = { params?: object; query?: object; body?: unknown };

export type Client = ReturnType<typeof createClient>;

type ClientOptions = { baseUrl?: string; token?: string; parseJson?: (text: string) => ReturnType<typeof JSON.parse> };

export function createClient({ baseUrl = "", token, parseJson = JSON.parse }: ClientOptions = {}) {
  async function send(name: RouteName, parts: Parts, init: RequestInit & { headers: Record<string, string> }) {
    const response = await fetch(baseUrl + pathOf(name, parts), {
      ...init,
      method: routes[name].method,
      headers: { ...init.headers, ...(token && { authorization: `Bearer ${token}` }) },
    });
    if (!response.ok) throw errorFrom(await response.json().catch(() => null), `HTTP ${response.status}`);
    return response;
  }

  async function call<Name extends RouteName>(
    name: Name,
    request: RequestOf<Name>,
    {
      idempotencyKey,
      signal,
      seenSeq,
      isTimeToTheMinute,
      onSuperseded,
      keepalive,
      maxAgeSeconds,
      isPoll,
    }: CallOptions = {},
  ): Promise<ResponseOf<Name>> {
    const parts: Parts = request;
    const response = await send(name, parts, {
      signal,
      keepalive,
      body: JSON.stringify(parts.body),
      headers: {
        ...(parts.body !== undefined && { "content-type": "application/json" }),
        ...(idempotencyKey && { [HEADERS.idempotencyKey]: idempotencyKey }),
        ...(seenSeq !== undefined && { [HEADERS.seenSeq]: String(seenSeq) }),
        ...(isTimeToTheMinute && { [HEADERS.timePrecision]: "minute" }),
        ...(maxAgeSeconds && { "cache-control": `max-age=${maxAgeSeconds}` }),
        ...(isPoll && { [HEADERS.poll]: "true" }),
      },
    });
    if (response.headers.has(HEADERS.superseded)) onSuperseded?.();
    return parseJson(await response.text());
  }

  async function importFile(
    request: RequestOf<"importFile">,
    file: Blob,
    onProgress: (fraction: number, jobId?: number) => void = () => {},
    signal?: AbortSignal,
  ): Promise<ImportResult> {
    const headers = { accept: "application/x-ndjson" };
    const response = await send("importFile", request, { body: file, headers, signal });
    for await (const text of linesOf(response)) {
      const line = importLine.parse(JSON.parse(text));
      if (line.result) return line.result;
      if (line.problem) throw errorFrom(line.problem, "The import failed");
      onProgress(line.progress ?? 0, line.jobId);
    }
    throw new Error("The connection was lost before the import finished");
  }

  async function upload<Name extends RouteName>(
    name: Name,
    request: RequestOf<Name>,
    file: Blob,
    signal?: AbortSignal,
  ) {
    const result: ResponseOf<Name> = await (await send(name, request, { body: file, headers: {}, signal })).json();
    return result;
  }

  return {
    call,
    importFile,
    upload,
    download: (name: RouteName, parts: Parts = {}, body?: Blob) => send(name, parts, { body, headers: {} }),
  };
}

/** Follows `next` to the end of a list. */
export async function allPages<Item>(
  getPage: (query: { limit: number; after?: number }) => Promise<List<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  let after: number | undefined;
  do {
    const page = await getPage({ limit: 1000, after });
    items.push(...page.items);
    after = page.next ?? undefined;
  } while (after !== undefined);
  return items;
}

function pathOf(name: RouteName, { params = {}, query = {} }: Parts): string {
  let path = routes[name].path;
  for (const [key, value] of Object.entries(params)) path = path.replace(`{${key}}`, encodeURIComponent(value));
  const search = new URLSearchParams(
    Object.entries(query).flatMap(([key, value]) => [value ?? []].flat().map((each) => [key, each])),
  ).toString();
  return search ? `${path}?${search}` : path;
}

/** A body that isn't a problem document, such as a proxy's error page, becomes a plain `Error`. */
function errorFrom(body: unknown, fallback: string): Error {
  const refusal = problem.safeParse(body).data;
  return refusal ? new ApiError(refusal) : new Error(fallback);
}

async function* linesOf(response: Response): AsyncGenerator<string> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const lines = (rest + chunk.value).split("\n");
    rest = lines.pop() ?? "";
    yield* lines;
  }
}
