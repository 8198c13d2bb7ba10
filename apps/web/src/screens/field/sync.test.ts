import { routes } from "@gripboard/contract";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { serverNowMs } from "../../live/store.ts";
import { change, heartbeat, pointAtLon } from "../../server/testing/factories.ts";
import {
  at,
  dropConnection,
  importInBrowser,
  refusal,
  START_MS,
  server,
  wait,
  withFakeBrowser,
} from "../../server/testing/fake-browser.ts";
import { queueFix, unsentFixes } from "./fixes.ts";
import releasedStorage from "./testing/storage-of-release-9d3bc55.json";

const { showOnlyOwnJob, startSync, useSyncStatus } = await importInBrowser(() => import("./sync.ts"));
const { enqueue, useOutbox } = await importInBrowser(() => import("./outbox.ts"));
const { clearUnlessOwnedBy, useOfflineStore } = await importInBrowser(() => import("./offline-store.ts"));

withFakeBrowser();

const USER_ID = 7;
const TEAM_ID = 4;

let stopSync = () => {};
beforeEach(() => useOfflineStore.setState(useOfflineStore.getInitialState(), true));
afterEach(() => stopSync());

const fieldView = (fields = {}) => ({
  at: new Date().toISOString(),
  team: { id: TEAM_ID, status: "available", position: null },
  job: null,
  measurements: [],
  ...fields,
});

/** A working server, except for the paths that a test overrides. */
function serve(overrides = {}) {
  const handlers = { "/api/field": () => fieldView(), ...overrides };
  server.respond = ({ path }) => handlers[path]?.() ?? {};
}

async function start() {
  const stops = [showOnlyOwnJob(), startSync(USER_ID)];
  stopSync = () => {
    for (const stop of stops) stop();
  };
  await wait();
}

/** Starts with a working server, and forgets the requests of the start itself. */
async function startOnline() {
  serve();
  await start();
  server.socket.receive(heartbeat());
  await wait();
  server.requests = [];
}

const STATUS_PATH = "/api/teams/4/status";
const POSITIONS_PATH = "/api/teams/4/positions";

function reportStatus(status) {
  enqueue(USER_ID, (observedAt) => ({
    name: "reportStatus",
    request: { params: { id: TEAM_ID }, body: { status, observedAt } },
  }));
}

const fix = (seconds) => ({ location: pointAtLon(5), observedAt: at(seconds) });
const delayed = (ms, value) => new Promise((resolve) => setTimeout(resolve, ms, value));
const paths = () => server.requests.map(({ path }) => path);
const posts = () => server.requests.filter(({ method }) => method === "POST");
const outboxStates = () => useOutbox.getState().map(({ state }) => state);
const status = () => useSyncStatus.getState().state;

describe("sending", () => {
  it("sends an item at once, and then fetches the job that it changed", async () => {
    await startOnline();
    reportStatus("en-route");
    await wait();
    expect([paths(), outboxStates()]).toEqual([[STATUS_PATH, "/api/field"], []]);
  });

  it("doesn't let an item wait behind a refresh that a busy server has put off", async () => {
    await startOnline();
    useOfflineStore.setState({ sharesPosition: true });
    serve({ "/api/field": () => delayed(14_000, fieldView()) });
    for (const ms of [3000, 3000]) {
      server.socket.receive(heartbeat());
      await wait(ms);
    }
    serve();
    reportStatus("en-route");
    await wait();
    expect([paths(), status()]).toEqual([["/api/field", STATUS_PATH, "/api/field"], "online"]);
  });

  it("keeps a sent item until the job has been fetched, without sending it again", async () => {
    await startOnline();
    serve({ "/api/field": dropConnection });
    reportStatus("en-route");
    await wait();
    expect(outboxStates()).toEqual(["sent"]);

    serve();
    await wait(5000);
    expect([posts().length, outboxStates()]).toEqual([1, []]);
  });

  it("sends what was done offline, in order, as soon as the browser is online", async () => {
    await startOnline();
    server.respond = dropConnection;
    reportStatus("en-route");
    reportStatus("on-scene");
    await wait();
    expect([status(), outboxStates()]).toEqual(["offline", ["waiting", "waiting"]]);

    serve();
    server.requests = [];
    window.dispatchEvent(new Event("online"));
    await wait();
    expect(posts().map(({ body }) => body.status)).toEqual(["en-route", "on-scene"]);
    expect([status(), outboxStates()]).toEqual(["online", []]);
  });

  it("sends each item once when another is added during a slow request", async () => {
    await startOnline();
    serve({ [STATUS_PATH]: () => delayed(1000) });
    reportStatus("en-route");
    await wait(500);
    reportStatus("on-scene");
    await wait(2000);
    expect(posts().map(({ body }) => body.status)).toEqual(["en-route", "on-scene"]);
  });

  it("stays online after a refusal, and keeps the item for the crew to read", async () => {
    await startOnline();
    serve({ [STATUS_PATH]: () => refusal("status-out-of-order") });
    reportStatus("at-hospital");
    await wait();
    expect([status(), outboxStates()]).toEqual(["online", ["refused"]]);
  });
});

describe("the job", () => {
  it("is fetched for a change in the feed, but not for a heartbeat", async () => {
    await startOnline();
    server.socket.receive(heartbeat());
    await wait();
    expect(paths()).toEqual([]);
    server.socket.receive(change(11, "assignment.made"));
    await wait();
    expect(paths()).toEqual(["/api/field"]);
  });

  it("is fetched when the feed reconnects, because changes may have been missed", async () => {
    await startOnline();
    server.socket.close();
    await wait(1000);
    serve({ "/api/field": () => fieldView({ measurements: [{ id: 9 }] }) });
    server.socket.receive(heartbeat(1));
    await wait();
    expect(useOfflineStore.getState().view.measurements).toEqual([{ id: 9 }]);
  });

  it("is fetched after half a minute without a change, in case a message was lost", async () => {
    await startOnline();
    for (let seconds = 1; seconds <= 35; seconds++) {
      expect(paths()).toEqual([]);
      server.socket.receive(heartbeat(seconds));
      await wait(1000);
    }
    expect(paths()).toEqual(["/api/field"]);
  });

  it("stays on the phone when the line drops", async () => {
    await startOnline();
    server.respond = dropConnection;
    server.socket.close();
    await wait();
    expect([status(), useOfflineStore.getState().view.team.id]).toEqual(["offline", TEAM_ID]);
  });

  it("leaves the phone when the user is taken off the team", async () => {
    await startOnline();
    serve({ "/api/field": () => refusal("no-team") });
    server.socket.receive(change(11, "team.edited"));
    await wait();
    expect([status(), useOfflineStore.getState().view]).toEqual(["online", undefined]);
  });

  it("is not stored when it arrives after the page has closed", async () => {
    serve({ "/api/field": () => delayed(1000, fieldView()) });
    await start();
    stopSync();
    await wait(1000);
    expect(useOfflineStore.getState().view).toBeUndefined();
  });
});

describe("the phone's clock", () => {
  it("is corrected to the server's time halfway through the request", async () => {
    serve({ "/api/field": () => delayed(2000, fieldView({ at: at(61) })) });
    await start();
    await wait(2000);
    expect(serverNowMs()).toBe(START_MS + 62_000);
  });

  it("is not corrected by a slow response", async () => {
    serve({ "/api/field": () => delayed(4000, fieldView({ at: at(61) })) });
    await start();
    await wait(4000);
    expect([status(), serverNowMs()]).toEqual(["online", START_MS + 4000]);
  });
});

describe("GPS fixes", () => {
  it("are sent 200 at a time, the newest batch first", async () => {
    for (let seconds = -250; seconds < 0; seconds++) queueFix(TEAM_ID, fix(seconds));
    serve();
    await start();
    server.socket.receive(heartbeat());
    await wait();
    expect(posts().map(({ body }) => [body[0].observedAt, body.length])).toEqual([
      [at(-200), 200],
      [at(-250), 50],
    ]);
    expect(unsentFixes(TEAM_ID)).toEqual([]);
  });

  it.each([
    ["are kept when the line drops", dropConnection, 1],
    ["are kept when the sign-in has expired", () => refusal("signed-out"), 1],
    ["are dropped when the server refuses them for good", () => refusal("team-disbanded"), 0],
  ])("%s", async (_, respond, left) => {
    queueFix(TEAM_ID, fix(-1));
    serve({ [POSITIONS_PATH]: respond });
    await start();
    expect(unsentFixes(TEAM_ID)).toHaveLength(left);
  });
});

// Phones are upgraded with unsent work on them. The JSON file must never be edited to make these tests pass.
describe("what release 9d3bc55 stored on a phone", () => {
  beforeEach(async () => {
    for (const [key, value] of Object.entries(releasedStorage)) localStorage.setItem(key, JSON.stringify(value));
    window.dispatchEvent(new Event("storage"));
    await useOfflineStore.persist.rehydrate();
  });

  it("is read without a connection", async () => {
    server.respond = dropConnection;
    await start();
    expect(useOfflineStore.getState()).toEqual({ ...releasedStorage.field.state, recentJobs: [] });
    expect(serverNowMs()).toBe(START_MS + 1500);
    expect(outboxStates()).toEqual(["refused", "sent", ...Array(7).fill("waiting")]);
  });

  it("is sent in order, the emergency signal first, with the original bodies and idempotency keys", async () => {
    serve();
    await start();
    const stored = (key) => ({ key, body: releasedStorage[`outbox ${key}`].request.body });
    expect(posts()).toMatchObject([
      { path: "/api/teams/4/signals", ...stored("4-4-4-4") },
      { path: STATUS_PATH, ...stored("1-1-1-1") },
      { path: "/api/actions/3/reports", ...stored("2-2-2-2") },
      { path: "/api/assignments/6/hospital", ...stored("3-3-3-3") },
      { path: "/api/incidents/2/counts", ...stored("5-5-5-5") },
      { path: "/api/drawings", ...stored("6-6-6-6") },
      { path: "/api/measurements/9/results", ...stored("7-7-7-7") },
      { path: POSITIONS_PATH, body: releasedStorage["fixes 4"] },
    ]);
    expect(outboxStates()).toEqual(["refused"]);
  });

  it("has bodies that today's API accepts", () => {
    for (const { name, request } of useOutbox.getState()) routes[name].body.parse(request.body);
    routes.reportPositions.body.parse(unsentFixes(TEAM_ID));
  });

  it("has the same shape as an item that is stored today", () => {
    const released = releasedStorage["outbox 1-1-1-1"];
    enqueue(USER_ID, () => ({ name: released.name, request: released.request }));
    const { key, doneAt } = useOutbox.getState().at(-1);
    expect(JSON.parse(localStorage.getItem(`outbox ${key}`))).toEqual({ ...released, key, doneAt });
  });

  it("is cleared when another user signs in, except for the outbox", () => {
    clearUnlessOwnedBy(USER_ID);
    expect(useOfflineStore.getState().view).toBeDefined();
    clearUnlessOwnedBy(8);
    expect(JSON.parse(localStorage.getItem("field")).state.view).toBeUndefined();
    expect(useOutbox.getState()).toHaveLength(9);
  });
});
