import { afterEach, describe, expect, it } from "vitest";
import { resetLiveStore, useLive } from "../../live/store.ts";
import {
  at,
  dropConnection,
  importInBrowser,
  refusal,
  server,
  wait,
  withFakeBrowser,
} from "../../server/testing/fake-browser.ts";

const { enqueue, sendWaiting, undoHeld, useOutbox } = await importInBrowser(() => import("./outbox.ts"));

withFakeBrowser();
afterEach(resetLiveStore);

const USER_ID = 7;

function report(text, userId = USER_ID) {
  enqueue(userId, (observedAt) => ({
    name: "reportProgress",
    request: { params: { id: 3 }, body: { text, observedAt } },
  }));
}

const sentTexts = () => server.requests.map(({ body }) => body.text);
const states = () => useOutbox.getState().map(({ state }) => state);
const trySending = () => sendWaiting(USER_ID).catch(() => {});

it("sends items in the order in which they were made, even within one millisecond", async () => {
  for (const text of ["first", "second", "third"]) report(text);
  await sendWaiting(USER_ID);
  expect(sentTexts()).toEqual(["first", "second", "third"]);
  expect(server.requests.map(({ body }) => body.observedAt)).toEqual([at(0), at(0.001), at(0.002)]);
});

it("keeps that order when the clock is set back", async () => {
  report("first");
  useLive.setState({ clockOffsetMs: -60_000 });
  report("second");
  await sendWaiting(USER_ID);
  expect(sentTexts()).toEqual(["first", "second"]);
});

it("dates an item by the server's clock when it was made, not when it is sent", async () => {
  useLive.setState({ clockOffsetMs: 90_000 });
  report("first");
  await wait(600_000);
  await sendWaiting(USER_ID);
  expect(server.requests[0].body.observedAt).toBe(at(90));
});

it("doesn't send an item again once the server has it", async () => {
  report("first");
  await sendWaiting(USER_ID);
  await sendWaiting(USER_ID);
  expect([sentTexts(), states()]).toEqual([["first"], ["sent"]]);
});

it("stops at a dropped line, and retries with the same idempotency key so that nothing happens twice", async () => {
  for (const text of ["first", "second", "third"]) report(text);
  server.respond = ({ body }) => (body.text === "second" ? dropConnection() : {});
  await expect(sendWaiting(USER_ID)).rejects.toThrow();
  expect(states()).toEqual(["sent", "waiting", "waiting"]);

  server.respond = () => ({});
  await sendWaiting(USER_ID);
  expect(sentTexts()).toEqual(["first", "second", "second", "third"]);
  const keys = server.requests.map(({ key }) => key);
  expect(keys[2]).toBe(keys[1]);
  expect(new Set(keys).size).toBe(3);
});

it("keeps a refused item with its reason, goes on with the rest, and never sends it again", async () => {
  report("first");
  report("second");
  server.respond = ({ body }) => (body.text === "first" ? refusal("action-ended") : {});
  await sendWaiting(USER_ID);
  await sendWaiting(USER_ID);
  expect(sentTexts()).toEqual(["first", "second"]);
  expect(useOutbox.getState()).toMatchObject([
    { state: "refused", problem: { code: "action-ended" } },
    { state: "sent" },
  ]);
});

it.each([
  ["there is no connection", dropConnection],
  ["the sign-in has expired", () => refusal("signed-out")],
  ["the server asks to slow down", () => refusal("too-many-requests")],
  ["the database is away", () => refusal("database-away")],
  ["a proxy answers with its own error page", () => new Response("Bad gateway", { status: 502 })],
])("never gives an item up while %s", async (_, respond) => {
  report("first");
  server.respond = respond;
  for (let attempt = 0; attempt < 5; attempt++) await trySending();
  expect([server.requests.length, states()]).toEqual([5, ["waiting"]]);
});

it("gives an item up after three server errors, so that the next one gets through", async () => {
  report("first");
  report("second");
  server.respond = ({ body }) => (body.text === "first" ? refusal("internal") : {});
  for (let attempt = 0; attempt < 3; attempt++) await trySending();
  expect(sentTexts()).toEqual(["first", "first", "first", "second"]);
  expect(states()).toEqual(["refused", "sent"]);
});

it("leaves another user's items on the phone until that user signs in", async () => {
  report("theirs", 8);
  report("mine");
  await sendWaiting(USER_ID);
  expect(sentTexts()).toEqual(["mine"]);
  await sendWaiting(8);
  expect(sentTexts()).toEqual(["mine", "theirs"]);
});

it("shows an item that another tab has stored", () => {
  report("first");
  const [item] = useOutbox.getState();
  localStorage.setItem("outbox other-tab", JSON.stringify({ ...item, key: "other-tab", doneAt: at(1) }));
  window.dispatchEvent(new Event("storage"));
  expect(useOutbox.getState().map(({ key }) => key)).toEqual([item.key, "other-tab"]);
});

describe("a status that can be undone", () => {
  const reportStatus = (status) =>
    enqueue(
      USER_ID,
      (observedAt) => ({ name: "reportStatus", request: { params: { id: 4 }, body: { status, observedAt } } }),
      { canUndo: true },
    );
  const sentBodies = async () => sendWaiting(USER_ID).then(() => server.requests.map(({ body }) => body));

  it("is sent after five seconds, with the time of the tap", async () => {
    reportStatus("available");
    await wait(4999);
    expect(await sentBodies()).toEqual([]);
    await wait(1);
    expect(await sentBodies()).toEqual([{ status: "available", observedAt: at(0) }]);
  });

  it("is never sent once it is undone", async () => {
    reportStatus("available");
    undoHeld();
    await wait(5000);
    expect(await sentBodies()).toEqual([]);
  });

  it("stands as soon as the crew does something else, which an undo then leaves alone", async () => {
    reportStatus("on-scene");
    report("first");
    undoHeld();
    expect(await sentBodies()).toMatchObject([{ status: "on-scene" }, { text: "first" }]);
  });
});

it("sends an emergency signal before the items that were waiting", async () => {
  report("first");
  enqueue(USER_ID, (observedAt) => ({ name: "raiseSignal", request: { params: { id: 4 }, body: { observedAt } } }));
  await sendWaiting(USER_ID);
  expect(server.requests.map(({ path }) => path)).toEqual(["/api/teams/4/signals", "/api/actions/3/reports"]);
});
