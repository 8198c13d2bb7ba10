import { afterEach, describe, expect, it } from "vitest";
import { queryClient } from "../server/api.ts";
import { change, heartbeat, picture, signalAcknowledged, signalRaised } from "../server/testing/factories.ts";
import { at, dropConnection, refusal, server, wait, withFakeBrowser } from "../server/testing/fake-browser.ts";
import { connect } from "./connection.ts";
import { useLive } from "./store.ts";
import { openIncident, useWatch } from "./watch.ts";

withFakeBrowser();

let disconnect = () => {};
afterEach(() => {
  disconnect();
  useWatch.setState(useWatch.getInitialState());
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

describe("an incident that a screen opens", () => {
  const incident = (id, fields = {}) => ({ id, state: "open", ...fields });
  const paths = () => server.requests.map(({ path }) => path);
  const noteIds = () => [...useLive.getState().world.note.keys()];
  const isWhole = (id) => useLive.getState().wholeIds.has(id);

  const respondWith =
    (overview, load) =>
    ({ path }) =>
      path.startsWith("/api/overview") ? picture(overview) : load();

  it("is loaded once, however many parts of the screen show it", async () => {
    await connectTo(
      respondWith({ incidents: [incident(1)] }, () => incident(1, { notes: [{ id: 4, incidentId: 1 }] })),
    );
    expect([isWhole(1), noteIds()]).toEqual([false, []]);
    openIncident(1);
    openIncident(1);
    await wait(1000);
    expect([isWhole(1), noteIds(), paths()]).toEqual([true, [4], ["/api/overview", "/api/incidents/1"]]);
  });

  it("doesn't get back what ended while it was under way", async () => {
    const signal = { id: 7, incidentId: 1, ...signalRaised(9, 7).data };
    const slowly = () => new Promise((resolve) => setTimeout(resolve, 100, incident(1, { signals: [signal] })));
    await connectTo(respondWith({ incidents: [incident(1)], signals: [signal] }, slowly));
    openIncident(1);
    server.socket.receive(signalAcknowledged(11, 7));
    await wait(100);
    expect([isWhole(1), signalIds()]).toEqual([true, []]);
  });

  it("is asked for again after the line has dropped", async () => {
    await connectTo(respondWith({ incidents: [incident(1)] }, dropConnection));
    openIncident(1);
    await wait();
    expect(isWhole(1)).toBe(false);
    server.respond = () => incident(1);
    await wait(300);
    expect(isWhole(1)).toBe(true);
  });

  it("stays whole when the picture is replaced", async () => {
    openIncident(1);
    await connectTo(
      respondWith({ incidents: [incident(1)] }, () => incident(1, { notes: [{ id: 4, incidentId: 1 }] })),
    );
    const drawn = new Set();
    const unsubscribe = useLive.subscribe(() => drawn.add(noteIds().join()));
    server.socket.receive({ type: "reset" });
    await wait(20);
    unsubscribe();
    expect([server.sockets.length, [...drawn]]).toEqual([2, ["4"]]);
  });

  it("is followed beyond the region's border, from where the feed was", async () => {
    useWatch.setState({ regionId: 3 });
    await connectTo(respondWith({}, () => incident(9)));
    server.socket.receive(signalRaised(11, 1));
    openIncident(9);
    await wait(300);
    expect(server.socket.query).toEqual({ after: "11", recordedAt: at(11), region: "3", incidents: "9" });
    expect([isWhole(9), paths()]).toEqual([true, ["/api/overview?region=3", "/api/incidents/9"]]);
  });
});

it("loads the picture of another region when the user chooses it, without ever saying that the line is lost", async () => {
  await connectTo();
  server.socket.receive(heartbeat());
  const states = new Set();
  const unsubscribe = useLive.subscribe(() => states.add(connection()));
  useWatch.setState({ regionId: 3 });
  await wait();
  unsubscribe();
  expect([server.requests.at(-1).path, server.socket.query.region]).toEqual(["/api/overview?region=3", "3"]);
  expect([...states]).toEqual(["live"]);
});
