import { gzipSync } from "node:zlib";
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import {
  atomOf,
  capAlert,
  capInfo,
  capLink,
  datexOf,
  datexRecord,
  metNorwayOf,
  wzdxOf,
} from "../../../../../packages/formats/src/testing/messages.ts";
import { createServices } from "../../app/services.ts";
import { get } from "../../platform/outbound/get.ts";
import { openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml, STEP_M } from "../../testing/maps.ts";
import { startReceiver } from "../../testing/receiver.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, dispatcher, viewer, clock, db, services } = await startTestServer();
const publisher = await startReceiver();
afterAll(publisher.close);
afterEach(async () => {
  for (const { id } of (await admin.read("/feeds")).items) await admin.delete(`/feeds/${id}`).expect(200);
  await soon(async () => expect([await identifiers(), await closures()]).toEqual([[], []]));
  publisher.reset();
});

const soon = (check) => vi.waitFor(check, { timeout: 15_000, interval: 25 });
const polled = (id) =>
  soon(async () =>
    expect(await db("feeds").where({ id }).first()).toMatchObject({ dueAt: expect.any(String), claimedBy: null }),
  );
const stateOf = async (id) => (await admin.read("/feeds")).items.find((feed) => feed.id === id);
const identifiers = async () => (await viewer.read("/warnings")).items.map(({ identifier }) => identifier);
const closures = async () => (await viewer.read("/picture")).drawings;

/** A text is served as it is, and anything else is the whole answer. */
function serve(pages) {
  publisher.answer = ({ path }) => {
    const page = pages[path.split("?")[0]] ?? 404;
    return typeof page === "string" || Buffer.isBuffer(page) ? [200, {}, page] : page;
  };
}

async function follow(kind, pages, more) {
  serve(pages);
  const { id } = await admin.create("/feeds", { kind, url: publisher.url + Object.keys(pages)[0], ...more });
  await polled(id);
  async function pollAgain(next) {
    serve(next);
    await admin.do(`/feeds/${id}/poll`);
    await polled(id);
  }
  return { id, pollAgain };
}

describe("a feed of warnings", () => {
  const feedOf = (...names) => atomOf(...names.map((name) => capLink(`/${name}`)));

  it("follows updates and cancellations, fetches each message once, and replays", async () => {
    const a = capAlert("a", {
      infos:
        capInfo({ language: "nl", headline: "Wind" }) + capInfo({ area: "<polygon>52,4 52,5 53,5 52,4</polygon>" }),
    });
    const { pollAgain } = await follow("warnings", {
      "/feed": feedOf("a", "a", "t"),
      "/a": a,
      "/t": capAlert("t", { status: "Test" }),
    });
    await soon(async () =>
      expect((await viewer.read("/warnings")).items).toMatchObject([
        {
          identifier: "a",
          headline: "Storm",
          translations: { nl: { headline: "Wind" } },
          geometry: { type: "Polygon" },
        },
      ]),
    );
    const then = clock.at();
    clock.advance(10);
    await pollAgain({
      "/feed": feedOf("a", "b", "c"),
      "/b": capAlert("b", { type: "Update", replaces: "a" }),
      "/c": capAlert("c", { type: "Update", replaces: "missed" }),
    });
    await soon(async () => expect((await identifiers()).sort()).toEqual(["b", "c"]));
    await pollAgain({ "/feed": feedOf("a", "c", "x"), "/x": capAlert("x", { type: "Cancel", replaces: "c" }) });
    await soon(async () => expect(await identifiers()).toEqual([]));
    expect(publisher.requests.filter(({ path }) => path === "/a")).toHaveLength(1);
    expect((await viewer.read(`/picture?at=${then}`)).warnings).toMatchObject([{ identifier: "a" }]);
  });

  it("shows an area that has only a code, if it is a chosen one, from its start until its end", async () => {
    const area = (code) => `<geocode><valueName>EMMA_ID</valueName><value>${code}</value></geocode>`;
    const more = `<effective>${clock.at(20)}</effective><expires>${clock.at(40)}</expires>`;
    const entries = [capAlert("here", { area: area("NL804"), more }), capAlert("there", { area: area("NL807") })];
    await follow("warnings", { "/feed": atomOf(...entries) }, { areaCodes: ["nl804"] });
    expect(await identifiers()).toEqual([]);
    clock.advance(20);
    await soon(async () =>
      expect((await viewer.read("/warnings")).items).toMatchObject([{ identifier: "here", geometry: null }]),
    );
    clock.advance(20);
    expect(await identifiers()).toEqual([]);
  });

  it.each([
    ["an error", { "/feed": 500 }, { problem: { detail: "HTTP 500" } }],
    ["a web page", { "/feed": "<html></html>" }, { reason: { code: "file-not-warnings" } }],
    ["half a feed", { "/feed": atomOf("a").slice(0, -9) }, { reason: { code: "file-truncated" } }],
    ["too much", { "/feed": [200, { "content-length": 2 ** 27 }, "<"] }, { reason: { code: "file-too-large" } }],
    ["a dead link", { "/feed": feedOf("gone") }, { problem: { detail: "HTTP 404" } }],
    ["a redirect to itself", { "/feed": [302, { location: "/feed" }] }, { problem: { detail: "HTTP 302" } }],
  ])("is stale and not empty after %s", async (_, pages, cause) => {
    const { id, pollAgain } = await follow("warnings", { "/feed": capAlert("a") });
    await pollAgain(pages);
    expect(await stateOf(id)).toMatchObject({ ...cause, workedAt: clock.at() });
    expect((await viewer.read("/feed-states")).items).toMatchObject([{ isStale: true }]);
    await soon(async () => expect(await identifiers()).toEqual(["a"]));
    await pollAgain({ "/feed": atomOf() });
    expect(await stateOf(id)).toMatchObject({ isStale: false });
    await soon(async () => expect(await identifiers()).toEqual([]));
  });

  it("is asked once a minute by one of two servers, and only for changes", async () => {
    const { feedUpkeep } = createServices(services);
    for (const upkeep of feedUpkeep) upkeep.start();
    const { id } = await follow("warnings", { "/feed": [200, { etag: '"1"' }, capAlert("a")] });
    serve({ "/feed": 304 });
    clock.advance(60);
    for (const upkeep of [...feedUpkeep, ...services.feedUpkeep]) upkeep.wake();
    await soon(async () => expect((await stateOf(id)).workedAt).toBe(clock.at()));
    await Promise.all(feedUpkeep.map((upkeep) => upkeep.stop()));
    expect(publisher.requests.map(({ headers }) => headers["if-none-match"])).toEqual([undefined, '"1"']);
    expect(await identifiers()).toEqual(["a"]);
  });

  it("isn't held up by another feed that hangs, and ends when it is turned off", async () => {
    publisher.answer = () => "hang";
    await admin.create("/feeds", { kind: "closures", url: `${publisher.url}/slow` });
    await soon(() => expect(publisher.requests).toHaveLength(1));
    const { id } = await follow("warnings", { "/feed": capAlert("a") });
    await soon(async () => expect(await identifiers()).toEqual(["a"]));
    await admin.patch(`/feeds/${id}`, { active: false }).expect(200);
    await soon(async () => expect(await identifiers()).toEqual([]));
  });

  it("can be handed in and cancelled without a feed, by its own sender only", async () => {
    const handIn = async (alert) => (await dispatcher.upload("/warnings", alert).expect(200)).body.items;
    expect(await handIn(capAlert("a"))).toHaveLength(1);
    expect(await handIn(capAlert("x", { type: "Cancel", replaces: "a", sender: "other" }))).toHaveLength(1);
    expect(await handIn(capAlert("y", { type: "Cancel", replaces: "a" }))).toEqual([]);
    await db("capMessages").delete();
  });
});

describe("a request for a feed", () => {
  const request = {
    url: `${publisher.url}/feed`,
    trustedHost: "127.0.0.1",
    userAgent: "Test",
    maxBytes: 100,
    timeoutMs: 5000,
  };
  const send = (changes) => get({ ...request, ...changes }, { exercise: false }, new AbortController().signal);

  it("is given up after its time", async () => {
    publisher.answer = () => "hang";
    await expect(send({ timeoutMs: 50 })).rejects.toThrow("timeout");
  });

  it("doesn't go to a private address that the administrator hasn't chosen", async () => {
    await expect(send({ trustedHost: "feeds.example" })).rejects.toThrow("not-allowed");
    expect(publisher.requests).toEqual([]);
  });

  it("is for at most 20 feeds", async () => {
    const feed = { kind: "weather", url: publisher.url, active: false };
    for (let count = 0; count < 20; count++) await admin.create("/feeds", feed);
    expect(await refusalOf(admin.post("/feeds", feed))).toEqual([409, "too-many-feeds"]);
  });
});

describe("a feed of closures", async () => {
  // Main Street runs east, Cross Street crosses it at 2, and a ring road goes round both. A slip road leaves at 1.
  const road = (name, ...spots) => [{ highway: "residential", name }, ...spots];
  const ways = [
    road("Main Street", [0, 0], [1, 0], [2, 0], [3, 0], [4, 0]),
    road("Cross Street", [2, -2], [2, 0], [2, 2]),
    road("Ring", [0, 0], [0, -2], [2, -2], [4, -2], [4, 0], [4, 2], [2, 2], [0, 2], [0, 0]),
    road("Slip", [1, 0], [1.6, 0.12]),
  ];
  await admin.upload("/imports/map", osmXml({ ways })).expect(200);
  const steps = async (from, to) =>
    Math.round((await viewer.read(`/route?from=${at(...from)}&to=${at(...to)}`)).metres / STEP_M);
  const distances = async () => [
    await steps([0, 0], [4, 0]),
    await steps([4, 0], [0, 0]),
    await steps([2, -2], [2, 2]),
  ];
  const LINE = [at(1.001, 0.02), at(3, 0.02)];
  const validity = (from, to) =>
    `<com:overallStartTime>${clock.at(from)}</com:overallStartTime><com:overallEndTime>${clock.at(to)}</com:overallEndTime>`;
  const closed = (count) => soon(async () => expect(await closures()).toHaveLength(count));

  it("closes a road along its line and no other, and begins and ends by itself", async () => {
    const far = datexRecord("far", [
      [20, 1],
      [20.01, 1],
    ]);
    const { id } = await follow("closures", {
      "/feed.gz": gzipSync(datexOf(datexRecord("a", LINE, { validity: validity(10, 50) }), far)),
    });
    expect([await distances(), (await stateOf(id)).itemCount]).toEqual([[4, 4, 4], 1]);
    clock.advance(10);
    await closed(1);
    expect(await distances()).toEqual([8, 8, 4]);
    const { geometry } = await viewer.read(`/route?from=${at(0, 0)}&to=${at(1.6, 0.12)}`);
    expect(geometry.coordinates.at(-1)).toEqual(at(1.6, 0.12).map((degrees) => expect.closeTo(degrees, 6)));
    clock.advance(40);
    expect([await closures(), await distances()]).toEqual([[], [4, 4, 4]]);
  });

  it("closes one direction, until the feed no longer lists it", async () => {
    const { pollAgain } = await follow("closures", { "/feed": wzdxOf({ coordinates: LINE, direction: "eastbound" }) });
    await closed(1);
    expect(await distances()).toEqual([8, 4, 4]);
    await pollAgain({ "/feed": '{"error":"Later"}' });
    await pollAgain({ "/feed": '{"features":[{"type":"Feature","properties":{"renamed":1},"geometry":null}]}' });
    expect(await db("feedClosures").whereNotNull("closure")).toHaveLength(1);
    expect(await closures()).toHaveLength(1);
    await pollAgain({ "/feed": wzdxOf() });
    await closed(0);
  });

  it("stays overruled when the feed extends it, and can be put back", async () => {
    const until = (seconds) => ({ "/feed": datexOf(datexRecord("a", LINE, { validity: validity(-100, seconds) })) });
    const { pollAgain } = await follow("closures", until(20));
    await closed(1);
    const [{ id }] = await closures();
    await dispatcher.delete(`/drawings/${id}`).expect(200);
    await pollAgain({ "/feed": datexOf() });
    await soon(async () => expect((await db("feedClosures").first()).dueAt).toBe(clock.at(86_400)));
    await pollAgain(until(50));
    await soon(async () => expect((await db("drawings").where({ id }).first()).endsAt).toBe(clock.at(50)));
    clock.advance(30);
    expect(await distances()).toEqual([4, 4, 4]);
    await dispatcher.do(`/drawings/${id}/restore`);
    expect(await closures()).toMatchObject([{ id, endsAt: clock.at(20) }]);
  });
});

describe("a weather feed", () => {
  const PATH = "/weatherapi/locationforecast/2.0/compact";
  const weatherOf = async ({ id }) => (await dispatcher.read(`/incidents/${id}`)).weatherHistory;
  function forecast(...degrees) {
    const headers = {
      date: "Sun, 01 Mar 2026 12:00:00 GMT",
      expires: "Sun, 01 Mar 2026 12:30:00 GMT",
      "last-modified": "Sun, 01 Mar 2026 11:00:00 GMT",
    };
    return {
      [PATH]: [
        200,
        headers,
        metNorwayOf(...degrees.map((fromDeg, hour) => [clock.at((hour - 1) * 3600 - 60), fromDeg])),
      ],
    };
  }

  it("serves the incidents that need it by MET Norway's terms, and warns of a shift", async () => {
    const location = point(4.123456, 52.654321);
    const fires = [
      await openIncident(dispatcher, { type: "house-fire", location }),
      await openIncident(dispatcher, { type: "house-fire", location }),
    ];
    const tree = await openIncident(dispatcher, { type: "fallen-tree", location: point(6, 53) });
    const { pollAgain } = await follow("weather", forecast(90, 350, 20, 60), { contact: "desk@example.org" });
    const expected = {
      isModel: true,
      source: "MET Norway",
      windFromDeg: 350,
      windMPerS: 6.2,
      cloudOktas: 6,
      shift: { at: clock.at(7140), windFromDeg: 60 },
    };
    expect([await weatherOf(fires[0]), await weatherOf(fires[1]), await weatherOf(tree)]).toMatchObject([
      [expected],
      [expected],
      [],
    ]);

    clock.advance(1700);
    await pollAgain({ [PATH]: 304 });
    expect(publisher.requests).toMatchObject([
      { path: `${PATH}?lat=52.65&lon=4.12`, headers: { "user-agent": "Gripboard (desk@example.org)" } },
    ]);
    clock.advance(100);
    await pollAgain({ [PATH]: 304 });
    expect(publisher.requests.at(-1).headers["if-modified-since"]).toBe("Sun, 01 Mar 2026 11:00:00 GMT");
    expect(await weatherOf(fires[0])).toHaveLength(1);
  });

  it("gives way to a reading at the scene for an hour", async () => {
    const fire = await openIncident(dispatcher, { type: "house-fire" });
    await dispatcher.create(`/incidents/${fire.id}/weather`, { windFromDeg: 180 });
    clock.advance(60);
    const { pollAgain } = await follow("weather", forecast(0, 0, 0, 0));
    expect((await weatherOf(fire)).at(-1)).toMatchObject({ windFromDeg: null, windMPerS: 6.2 });
    const marked = async () => (await admin.create(`/incidents/${fire.id}/templates`, {})).marked;
    const byScene = await marked();
    clock.advance(3600);
    await pollAgain(forecast(0, 0, 0));
    expect((await weatherOf(fire)).at(-1)).toMatchObject({ windFromDeg: 0, isModel: true });
    expect((await marked()).filter((sector) => byScene.includes(sector))).toEqual([]);
  });

  it("asks Open-Meteo for m/s, and is stale if its forecast is old", async () => {
    const current = { time: clock() / 1000 - 86_400, wind_speed_10m: 3, wind_direction_10m: 10 };
    const { id } = await follow("weather", { "/v1/forecast": JSON.stringify({ current }) });
    expect(publisher.requests[0].path).toMatch(/\?latitude=.*wind_speed_unit=ms/);
    expect(await stateOf(id)).toMatchObject({ isStale: true, reason: { code: "file-forecast-outdated" } });
  });
});
