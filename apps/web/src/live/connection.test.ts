import { afterEach, expect, it } from "vitest";
import { queryClient } from "../server/api.ts";
import { change, heartbeat, picture, signalRaised } from "../server/testing/factories.ts";
import { at, dropConnection, refusal, server, wait, withFakeBrowser } from "../server/testing/fake-browser.ts";
import { connect } from "./connection.ts";
import { useLive } from "./store.ts";

withFakeBrowser();

let disconnect = () => {};
afterEach(() => {
  disconnect();
  queryClient.clear();
});

async function connectTo(respond = () => picture()) {
  server.respond = respond;
  disconnect = connect();
  await wait();
}

const signalIds = () => [...useLive.getState().world.signal.keys()];
const connection = () => useLive.getState().connection;
const isStale = (route) => queryClient.getQueryState([route]).isInvalidated;

it("follows the feed from the picture's last entry, and is live from the first heartbeat", async () => {
  await connectTo();
  expect(server.socket.query).toEqual({ after: "10", recordedAt: at(-10) });
  expect(connection()).toBe("loading");
  server.socket.receive(heartbeat());
  expect(connection()).toBe("live");
});

it("draws the entries of one command in one update", async () => {
  await connectTo();
  const drawn = [];
  const unsubscribe = useLive.subscribe(() => drawn.push(signalIds()));
  server.socket.receive(signalRaised(11, 1), signalRaised(12, 2));
  await wait(20);
  unsubscribe();
  expect(drawn).toEqual([[1, 2]]);
});

it("keeps what arrived just before the line dropped, and resumes after it without reloading the picture", async () => {
  await connectTo();
  server.socket.receive(heartbeat(), signalRaised(11, 1));
  server.socket.close();
  await wait();
  expect([connection(), signalIds()]).toEqual(["lost", [1]]);

  await wait(1000);
  expect(server.socket.query).toEqual({ after: "11", recordedAt: at(11) });
  server.socket.receive(signalRaised(12, 2), heartbeat(1));
  await wait(20);
  expect([connection(), signalIds(), server.requests.length]).toEqual(["live", [1, 2], 1]);
});

it("leaves it to the server to report a gap, and so accepts skipped numbers", async () => {
  await connectTo();
  server.socket.receive(signalRaised(11, 1), signalRaised(40, 2));
  await wait(20);
  expect([signalIds(), server.sockets.length]).toEqual([[1, 2], 1]);
});

it("takes five seconds of silence for a lost connection", async () => {
  await connectTo();
  await wait(4000);
  server.socket.receive(heartbeat(4));
  await wait(4999);
  expect(connection()).toBe("live");
  await wait(1);
  expect([connection(), server.socket.isClosed]).toEqual(["lost", true]);
});

it.each([
  ["the server can't fill the gap in the feed", { type: "reset" }],
  ["a message can't be parsed", { type: "from-a-newer-server" }],
  ["an incident is reopened", change(12, "incident.reopened")],
  ["a call that it doesn't have is moved", change(12, "call.moved")],
])("replaces the picture and refetches every query when %s", async (_, message) => {
  await connectTo();
  queryClient.setQueryData(["listUsers"], []);
  server.respond = () => picture({ seq: 50, seqRecordedAt: at(50), signals: [{ id: 7 }] });
  server.socket.receive(signalRaised(11, 1), message, signalRaised(13, 2));
  await wait(20);
  expect(signalIds()).toEqual([7]);
  expect(server.socket.query).toEqual({ after: "50", recordedAt: at(50) });
  expect(isStale("listUsers")).toBe(true);
});

it("keeps trying until the picture loads", async () => {
  await connectTo(dropConnection);
  await wait(2000);
  expect([connection(), server.requests.length, server.sockets.length]).toEqual(["lost", 3, 0]);

  server.respond = () => picture();
  await wait(1000);
  server.socket.receive(heartbeat(3));
  expect(connection()).toBe("live");
});

it("checks the session when the server says that it has ended", async () => {
  await connectTo();
  queryClient.setQueryData(["getSession"], {});
  server.respond = () => refusal("signed-out");
  server.socket.close(4401);
  await wait();
  expect([connection(), isStale("getSession")]).toEqual(["lost", true]);
});

it("retries only the failed queries when the connection returns", async () => {
  await connectTo();
  queryClient.setQueryData(["listUsers"], []);
  await queryClient.prefetchQuery({ queryKey: ["listMaps"], queryFn: dropConnection, retry: false });
  server.socket.close();
  await wait(1000);
  server.socket.receive(heartbeat(1));
  expect([isStale("listMaps"), isStale("listUsers")]).toEqual([true, false]);
});

it("empties the store and stays away after disconnecting", async () => {
  await connectTo();
  server.socket.receive(signalRaised(11, 1));
  disconnect();
  await wait(10_000);
  expect([connection(), signalIds()]).toEqual(["loading", []]);
  expect(server.sockets.map(({ isClosed }) => isClosed)).toEqual([true]);
});
