import { PROBLEMS } from "@gripboard/contract";
import { afterEach, beforeEach, vi } from "vitest";

export const START_MS = Date.parse("2026-03-01T12:00:00Z");

/** The instant that lies some seconds after the start of a test. */
export const at = (seconds) => new Date(START_MS + seconds * 1000).toISOString();

/** Lets fake time pass, and with it everything that was waiting for a timer or a response. */
export const wait = (ms = 0) => vi.advanceTimersByTimeAsync(ms);

/** As in a browser, the stored items are the object's own properties. */
class FakeStorage {
  getItem(key) {
    return this[key] ?? null;
  }
  setItem(key, value) {
    this[key] = value;
  }
  removeItem(key) {
    delete this[key];
  }
}

class FakeSocket {
  constructor(url) {
    this.query = Object.fromEntries(url.searchParams);
    this.isClosed = false;
    server.sockets.push(this);
  }
  receive(...messages) {
    for (const message of messages) this.onmessage?.({ data: JSON.stringify(message) });
  }
  close(code = 1006) {
    this.isClosed = true;
    this.onclose?.({ code });
  }
}

/** A test sets `respond` to a function from a request to a JSON value, a `refusal` or a `dropConnection`. */
export const server = {
  respond: undefined,
  requests: [],
  sockets: [],
  get socket() {
    return this.sockets.at(-1);
  },
};

export function refusal(code) {
  const [status, detail] = PROBLEMS[code];
  return Response.json({ type: "about:blank", title: code, status, detail, code, params: {} }, { status });
}

export function dropConnection() {
  throw new TypeError("Failed to fetch");
}

async function fakeFetch(path, { method, headers, body, signal }) {
  const request = { method, path, key: headers["idempotency-key"], body: body && JSON.parse(body) };
  server.requests.push(request);
  const response = await Promise.race([
    server.respond(request),
    new Promise((_, reject) => signal?.addEventListener("abort", () => reject(signal.reason))),
  ]);
  const ok = !(response instanceof Response) || response.ok;
  const text = response instanceof Response ? await response.text() : JSON.stringify(response ?? {});
  return {
    ok,
    status: response?.status,
    headers: new Headers(),
    text: async () => text,
    json: async () => JSON.parse(text),
  };
}

// Test files share their modules, which keep hold of these two objects, so they are emptied and never replaced.
const storage = new FakeStorage();
const fakeWindow = Object.assign(new EventTarget(), { localStorage: storage });

function stubGlobals() {
  vi.stubGlobal("window", fakeWindow);
  vi.stubGlobal("addEventListener", fakeWindow.addEventListener.bind(fakeWindow));
  vi.stubGlobal("document", { hidden: false });
  vi.stubGlobal("localStorage", storage);
  vi.stubGlobal("location", new URL("http://gripboard.test/"));
  vi.stubGlobal("WebSocket", FakeSocket);
  vi.stubGlobal("fetch", fakeFetch);
}

/** Imports a module that uses browser globals while it loads. */
export async function importInBrowser(load) {
  stubGlobals();
  return load().finally(vi.unstubAllGlobals);
}

/** Gives each test of the file empty storage, a fake clock and a fake server. Nothing reaches the network. */
export function withFakeBrowser() {
  beforeEach(() => {
    vi.useFakeTimers({ now: START_MS });
    // This makes every reconnection wait exactly one second.
    vi.spyOn(Math, "random").mockReturnValue(0.5);
    stubGlobals();
    for (const key of Object.keys(storage)) storage.removeItem(key);
    fakeWindow.dispatchEvent(new Event("storage"));
    Object.assign(server, { respond: () => ({}), requests: [], sockets: [] });
  });
  afterEach(async () => {
    await wait();
    vi.useRealTimers();
    vi.restoreAllMocks();
    vi.unstubAllGlobals();
  });
}
