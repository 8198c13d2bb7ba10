import { afterAll, describe, expect, it, vi } from "vitest";
import { ECALL_TEST, ECALL_V3, presence } from "../../../../../packages/formats/src/testing/messages.ts";
import { everythingIn } from "../../testing/database.ts";
import { openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { gatewayAt, startReceiver } from "../../testing/receiver.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, anonymous, dispatcher, viewer, clock, db } = server;
const gateway = await startReceiver();
afterAll(gateway.close);

let count = 0;
const newNumber = () => `+3160000${1000 + ++count}`;
const locate = async (body, number = "") =>
  (await dispatcher.upload(`/caller-locations?number=${number}`, body).expect(200)).body;
const aml = (lat, secondsAgo = 0, more = "") =>
  `A"ML=1;lt=${lat};lg=5;rd=20;top=${clock.at(-secondsAgo).replace(/\D/g, "").slice(0, 14)}${more}`;
const ring = (number) => dispatcher.do("/phone-events", { phoneCallId: `call ${++count}`, state: "ringing", number });
const ringing = async (number) =>
  (await dispatcher.read("/phone-calls?state=ringing")).items.find((each) => each.number === number);
const callerOf = (body, client = dispatcher) => client.do("/callers", body);
const soon = (check) => vi.waitFor(check, 10_000);

describe("a caller's location", () => {
  it("reaches its call whether it comes before or after, and the newest fix holds", async () => {
    const number = newNumber();
    expect(await locate(aml(52, 30), number)).toEqual({
      location: point(5, 52),
      radiusM: 20,
      observedAt: clock.at(-30),
    });
    await ring(number);
    expect(await ringing(number)).toMatchObject({ location: point(5, 52), radiusM: 20 });
    await locate(aml(52.1, 10), number.replace("+31", "0"));
    await locate(aml(52.2, 20), number);
    expect(await locate('A"ML=1;lt=+00.00000;lg=+000.00000;rd=N;pm=N', number)).toEqual({
      location: null,
      radiusM: null,
      observedAt: null,
    });
    expect((await ringing(number)).location).toEqual(point(5, 52.1));
  });

  it("is matched by IMEI for a phone that doesn't know its number", async () => {
    const number = newNumber();
    await ring(number);
    await locate(`device_imei=350000000000017&location_latitude=53&location_longitude=6&location_time=${clock()}`);
    await locate(aml(52, 9, ";ei=35000000000001"), number);
    expect((await ringing(number)).location).toEqual(point(6, 53));
  });

  it("never moves a call or an incident, and is offered with the number's earlier calls", async () => {
    const phone = newNumber();
    const earlier = await dispatcher.create("/calls", { caller: { phone }, hazards: "Dog" });
    const call = await dispatcher.create("/calls", { caller: { phone }, location: point(4, 51) });
    const { id } = await openIncident(dispatcher, { callIds: [call.id], location: point(4, 51) });
    await locate(aml(52), phone);
    expect(await dispatcher.read(`/incidents/${id}`)).toMatchObject({
      location: point(4, 51),
      calls: [{ location: point(4, 51) }],
    });
    expect(await callerOf({ callId: call.id })).toMatchObject({
      fix: { location: point(5, 52) },
      earlierCalls: [{ id: earlier.id, hazards: "Dog" }],
    });

    const police = await server.addUser("dispatcher");
    await admin.patch(`/users/${police.id}`, { services: ["police"] }).expect(200);
    expect(await callerOf({ callId: call.id }, police)).toMatchObject({ fix: null, earlierCalls: [] });
    expect((await callerOf({ number: phone }, police)).earlierCalls.map((each) => each.id)).toEqual([earlier.id]);
    await viewer.post("/callers", { number: phone }).expect(403);
  });

  it("is erased after half an hour if it belongs to no call", async () => {
    const number = "+31699887766";
    await locate(aml(48.12345), number);
    expect(await everythingIn(db)).toContain("48.12345");
    clock.advance(1800);
    await soon(async () => expect(await everythingIn(db)).not.toMatch(/48\.12345|99887766/));
  });

  it("is found on the map if it is a civic address", async () => {
    const house = [{ "addr:street": "Markt", "addr:housenumber": "8", "addr:city": "Delft" }, [1, 0.1]];
    await admin
      .upload(
        "/imports/map",
        osmXml({ ways: [[{ highway: "residential", name: "Markt" }, [0, 0], [2, 0]]], nodes: [house] }),
      )
      .expect(200);
    const civic = presence("<civicAddress><A3>Delft</A3><RD>Markt</RD><HNO>8</HNO></civicAddress>");
    expect((await locate(civic, newNumber())).location).toEqual(point(...at(1, 0.1)));
  });

  it("is refused with its cause if it is no location, which an administrator sees", async () => {
    expect(await refusalOf(dispatcher.upload("/caller-locations", "Help"))).toEqual([400, "bad-file"]);
    expect((await admin.read("/inlets")).items[1]).toMatchObject({
      failedAt: clock.at(),
      reason: { code: "file-not-a-location" },
    });
    await dispatcher.upload("/caller-locations", "a".repeat(300_000)).expect(413);
  });
});

describe("an eCall", () => {
  it("opens one call, on the carriageway that it was driving on, with its battery as a hazard", async () => {
    // It is at 52.22123 N, heading east, which is on the westbound carriageway and 13 m from the other.
    const lane = (lat, ...lons) => [
      { highway: "motorway", ref: "A1", oneway: "yes" },
      ...lons.map((lon) => [(lon - 10) * 1000, lat * 1000]),
    ];
    await admin
      .upload("/imports/map", osmXml({ ways: [lane(52.22123, 5.25, 5.23), lane(52.22111, 5.23, 5.25)] }))
      .expect(200);
    const number = newNumber();
    const { callId, observedAt } = await locate(Buffer.from(ECALL_V3, "hex"), number);
    expect(observedAt).toBe("2020-01-25T22:45:31.000Z");
    expect((await locate(ECALL_V3, number)).callId).toBe(callId);
    expect(await dispatcher.read(`/calls/${callId}`)).toMatchObject({
      state: "unprocessed",
      receivedAt: clock.at(),
      location: { coordinates: [expect.closeTo(5.2387, 4), expect.closeTo(52.22111, 5)] },
      originator: "vehicle",
      type: "collision-injury",
      caller: { phone: number },
      vehicles: [{ type: "car", occupants: 2 }],
      description: expect.stringContaining("Heading east (90°)"),
      hazards: "Electric vehicle with a high-voltage battery",
      extra: expect.stringContaining("petrol, electric"),
    });
    expect(JSON.stringify(await viewer.read(`/calls/${callId}`))).not.toContain("ECALLEXAMPLE");
  });

  it("is marked as a test, and has no place if it knows none", async () => {
    const { callId, location } = await locate(ECALL_TEST);
    expect(location).toBeNull();
    expect(await dispatcher.read(`/calls/${callId}`)).toMatchObject({
      location: null,
      type: null,
      hazards: null,
      sourceSystem: "eCall test",
      description: expect.stringMatching(/^TEST CALL/),
    });
  });
});

describe("a lost caller's link", () => {
  const PHOTO = Buffer.from("ffd8ffe000104a46494600010100", "hex");
  const pathOf = ({ url }) => `/locate/${url.split("/").at(-1)}`;
  const POSITION = { location: point(5.5, 52.5), radiusM: 7.2 };

  it("goes by SMS, again after a failure, and brings a position without telling anything", async () => {
    const number = newNumber();
    expect(await refusalOf(dispatcher.post("/caller-links", { number, sendSms: true }))).toEqual([409, "no-gateway"]);
    await admin.patch("/paging", { gateway: gatewayAt(gateway) }).expect(200);
    gateway.answer = () => (gateway.requests.length === 0 ? 503 : 200);
    await ring(number);
    const link = await dispatcher.create("/caller-links", { number, sendSms: true });
    await soon(async () =>
      expect((await callerOf({ number })).link).toMatchObject({ sms: "waiting", problem: { code: "refused" } }),
    );
    clock.advance(5);
    await soon(async () => expect((await callerOf({ number })).link.sms).toBe("sent"));
    expect(decodeURIComponent(gateway.requests[1].text)).toContain(link.url);

    expect([
      await anonymous.do(pathOf(link).toUpperCase().replace("/LOCATE", "/locate")),
      await anonymous.do(`${pathOf(link)}/position`, POSITION),
    ]).toEqual([{}, {}]);
    expect((await callerOf({ number })).link.openedAt).toBe(clock.at());
    expect(await ringing(number)).toMatchObject({ location: POSITION.location, radiusM: 8, fix: { source: "link" } });
  });

  it("works without a number, and its photos follow the call to an incident that was merged", async () => {
    const link = await dispatcher.create("/caller-links", {});
    await anonymous.do(`${pathOf(link)}/position`, POSITION);
    await anonymous.upload(`${pathOf(link)}/photos`, "<svg></svg>....").expect(400);
    const uploads = await Promise.all(
      Array.from({ length: 7 }, () => anonymous.upload(`${pathOf(link)}/photos`, PHOTO)),
    );
    expect(uploads.map(({ status }) => status).sort()).toEqual([200, 200, 200, 200, 200, 409, 409]);
    const known = await callerOf({ linkId: link.id });
    expect(known.fix.location).toEqual(POSITION.location);
    expect((await dispatcher.get(`/caller-photos/${known.link.photoIds[0]}`).expect(200)).body).toEqual(PHOTO);

    const call = await dispatcher.create("/calls", {});
    const [first, survivor] = [await openIncident(dispatcher, { callIds: [call.id] }), await openIncident(dispatcher)];
    await dispatcher.do(`/incidents/${first.id}/merge`, { intoId: survivor.id });
    await dispatcher.patch(`/caller-links/${link.id}`, { callId: call.id }).expect(200);
    await soon(async () => expect((await dispatcher.read(`/incidents/${survivor.id}`)).photos).toHaveLength(5));
  });

  it("keeps its position when a second link is made, or an address comes that isn't on the map", async () => {
    const number = newNumber();
    await anonymous.do(`${pathOf(await dispatcher.create("/caller-links", { number }))}/position`, POSITION);
    await dispatcher.create("/caller-links", { number });
    clock.advance(5);
    const civic = "<presence><tuple><civicAddress><A3>Nowhere</A3></civicAddress></tuple></presence>";
    await admin.upload(`/caller-locations?number=${encodeURIComponent(number)}`, civic).expect(200);
    expect((await callerOf({ number })).fix.location).toEqual(POSITION.location);
  });

  it("stops working after half an hour, and then takes an unclaimed photo along", async () => {
    const documents = await db("documents").pluck("id");
    const link = await dispatcher.create("/caller-links", {});
    await anonymous.upload(`${pathOf(link)}/photos`, PHOTO).expect(200);
    clock.advance(1800);
    expect(await refusalOf(anonymous.post(`${pathOf(link)}/position`, POSITION))).toEqual([404, "unknown-caller-link"]);
    clock.advance(1800);
    await soon(async () =>
      expect([await db("callerLinks"), await db("documents").pluck("id")]).toEqual([[], documents]),
    );
  });
});
