import supertest from "supertest";
import { describe, expect, it } from "vitest";
import { formTeam, point } from "../../testing/factories.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const { dispatcher, viewer, clock, db, url } = await startTestServer();

const seconds = (offset = 0) => clock() / 1000 + offset;
const send = (method, address) => supertest(url)[method](address.slice(url.length));

async function tracked() {
  const team = await formTeam(dispatcher, { location: undefined, formedAt: clock.at(-86_400) });
  const addresses = await dispatcher.create(`/teams/${team.id}/tracker`);
  const read = (part = "") => dispatcher.read(`/teams/${team.id}${part}`);
  const report = (fields) =>
    send("post", addresses.osmandUrl)
      .type("form")
      .send({ id: "phone", ...fields });
  return { team, ...addresses, read, report, position: async () => (await read()).position };
}

describe("a request as its app builds it", () => {
  const lon = 4.3571;
  const lat = 52.0116;
  const APPS = {
    // 20 knots
    "Traccar Client 10": [
      10.289,
      ({ report }) => report({ lat, lon, timestamp: seconds(-5), speed: 20, bearing: 90, batt: 80 }),
    ],
    "Traccar Client 9": [
      12.5,
      ({ osmandUrl }) =>
        send("post", osmandUrl).send({
          device_id: "phone",
          location: {
            timestamp: clock.at(-5),
            coords: { latitude: lat, longitude: lon, accuracy: 5, speed: 12.5, heading: 90, altitude: -1 },
            battery: { level: 0.8 },
          },
        }),
    ],
    OsmAnd: [
      12.5,
      ({ osmandUrl }) =>
        send("get", `${osmandUrl}?lat=${lat}&lon=${lon}&timestamp=${clock() - 5000}&speed_ms=12.5&bearing=90.0`),
    ],
    GPSLogger: [
      12.5,
      ({ osmandUrl }) =>
        send("get", `${osmandUrl}?lat=${lat}&lon=${lon}&timestamp=${seconds(-5)}&speed_ms=12.5&bearing=90.0&batt=80.0`),
    ],
    // 54 km/h
    OwnTracks: [
      15,
      ({ owntracksUrl }) =>
        send("post", owntracksUrl)
          .send({ _type: "location", lat, lon, tst: seconds(-5), vel: 54, cog: 90 })
          .expect([]),
    ],
  };

  it.each(Object.entries(APPS))("gives the position and speed from %s", async (app, [speedMPerS, request]) => {
    const tracker = await tracked();
    await request(tracker).expect(200);
    expect(await tracker.position()).toEqual({
      location: point(lon, lat),
      observedAt: clock.at(-5),
      headingDeg: 90,
      speedMPerS: expect.closeTo(speedMPerS, 2),
      accuracyM: app === "Traccar Client 9" ? 5 : null,
      stale: false,
    });
  });
});

it("answers 2xx to whatever it can't use, says why to the desk, and keeps the good fix behind it", async () => {
  const { report, read, position, osmandUrl, owntracksUrl } = await tracked();
  const requests = [
    () => report({ lat: 0, lon: 0, timestamp: seconds(-9) }),
    () => report({ lat: 52, lon: 4, timestamp: seconds(3600) }),
    () => report({ lat: 95, lon: 4, timestamp: seconds(-8) }),
    () => report({ lat: 52, lon: 4, timestamp: "yesterday" }),
    () => report({ lat: 52, lon: 4, timestamp: "9999-01-01T00:00:00Z" }),
    () => report({ lat: 52, lon: 4, timestamp: seconds(-7), valid: false }),
    () => report({ timestamp: seconds(-6), batt: 900 }),
    () => send("post", osmandUrl).type("json").send("{broken"),
    () => send("post", owntracksUrl).expect([]),
    () => send("post", owntracksUrl).send({ _type: "lwt" }).expect([]),
  ];
  for (const request of requests) await request().expect(200);
  expect(await position()).toBeNull();
  expect(new Set((await read("/tracker")).setAside.map(({ reason }) => reason))).toEqual(
    new Set(["null-island", "future", "bad-position", "bad-time", "marked-invalid", "unreadable"]),
  );

  await report({ lat: 52, lon: 4, timestamp: seconds(-5), speed: 99_999 }).expect(200);
  expect(await position()).toMatchObject({ location: point(4, 52), speedMPerS: null });
});

it("keeps a fix that is sent 50 times once", async () => {
  const { report, read } = await tracked();
  await Promise.all(Array.from({ length: 50 }, () => report({ lat: 52, lon: 4, timestamp: seconds(-5) }).expect(200)));
  expect((await read("/track")).properties.datetimes).toEqual([clock.at(-5)]);
});

it("drains a backlog of 2,000 in a few messages to the screens", async () => {
  const { team, report, read } = await tracked();
  const feed = await viewer.follow();
  const startMs = performance.now();
  for (let first = 0; first < 2000; first += 50) {
    const some = Array.from({ length: 50 }, (_, index) => first + index);
    await Promise.all(
      some.map((n) => report({ lat: 52, lon: 4 + n / 10_000, timestamp: seconds(n - 2000) }).expect(200)),
    );
  }
  const isLast = ({ items = [] }) => items.some((item) => item.teamId === team.id && item.observedAt === clock.at(-1));
  await feed.until(isLast);
  expect((await read("/track")).properties.datetimes).toHaveLength(2000);
  // Four a second, however slow the machine is.
  expect(feed.messages.filter(({ items }) => items?.length > 0).length).toBeLessThan(
    3 + (performance.now() - startMs) / 250,
  );
  feed.close();
});

it("has a secret that does nothing else, isn't stored, and ends when it is replaced or revoked", async () => {
  const { team, osmandUrl, report, read } = await tracked();
  const secret = osmandUrl.split("/").at(-2);
  await clientFor(url, { authorization: `Bearer ${secret}` })
    .get("/picture")
    .expect(401);
  await report({ lat: 52, lon: 4, batt: 41.6 }).expect(200);
  expect((await read("/tracker")).tracker).toEqual({ enrolledAt: clock.at(), heardAt: clock.at(), batteryPercent: 42 });
  expect(JSON.stringify([await db("trackers"), await db("journal")])).not.toContain(secret);

  const second = await dispatcher.create(`/teams/${team.id}/tracker`);
  await report({}).expect(401);
  await send("get", second.osmandUrl).expect(200);
  await dispatcher.delete(`/teams/${team.id}/tracker`).expect(200);
  const refusal = await send("post", second.owntracksUrl).expect(401);
  expect(refusal.text).not.toContain(second.osmandUrl.split("/").at(-2));
});

it("raises the emergency signal for an SOS, also without a position, and counts it from its arrival", async () => {
  const { team, report } = await tracked();
  const signals = async () => (await viewer.read("/picture")).signals.filter(({ teamId }) => teamId === team.id);
  const sos = { lat: 52, lon: 4, timestamp: seconds(-20), alarm: "sos" };
  await report(sos).expect(200);
  const [signal] = await signals();
  expect(signal).toMatchObject({
    source: "tracker",
    location: point(4, 52),
    raisedAt: clock.at(),
    locatedAt: clock.at(-20),
  });

  await dispatcher.do(`/signals/${signal.id}/acknowledge`);
  await report({ timestamp: seconds(500), alarm: "sos" }).expect(200);
  expect(await signals()).toMatchObject([{ location: point(4, 52), raisedAt: clock.at() }]);
});

it("places an SOS that comes with an impossible jump where the team was last believed to be", async () => {
  const { team, report } = await tracked();
  await report({ lat: 52, lon: 4, timestamp: seconds(-20) }).expect(200);
  for (const secondsAhead of [-10, 60]) {
    await report({ lat: 48, lon: 2, timestamp: seconds(secondsAhead), alarm: "sos" }).expect(200);
    expect((await viewer.read("/picture")).signals.at(-1)).toMatchObject({ teamId: team.id, location: point(4, 52) });
  }
});
