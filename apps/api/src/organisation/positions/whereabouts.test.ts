import { Projector } from "@gripboard/contract";
import supertest from "supertest";
import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point, refusalOf } from "../../testing/factories.ts";
import { at, gridXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, dispatcher, clock } = server;
await admin.upload("/imports/map", gridXml()).expect(200);

const reread = ({ id }, query = "") => dispatcher.read(`/teams/${id}${query}`);
const report = ({ id }, status) => dispatcher.do(`/teams/${id}/status`, { status });
const sendFix = ({ id }, location, accuracyM) =>
  dispatcher.do(`/teams/${id}/positions`, [{ location, accuracyM, observedAt: clock.advance(10) }]);
const station = (x, y) =>
  admin.create("/places", { type: "station", service: "fire", name: `Post ${x}`, location: point(...at(x, y)) });

describe("accuracy", () => {
  it("sets a fix from the mobile network aside, and believes the next good one", async () => {
    const team = await formTeam(dispatcher);
    await sendFix(team, point(5, 52), 5);
    clock.advance(60);
    expect(await sendFix(team, point(5.04, 52), 2200)).toEqual({ accepted: 0, setAside: 1 });
    expect(await sendFix(team, point(5.0001, 52), 8)).toEqual({ accepted: 1, setAside: 0 });
    for (const query of ["", `?at=${clock.at()}`])
      expect((await reread(team, query)).position).toMatchObject({ location: point(5.0001, 52), accuracyM: 8 });
    expect((await dispatcher.read(`/teams/${team.id}/tracker`)).setAside).toMatchObject([{ reason: "coarse" }]);
  });

  it("uses a fix from Wi-Fi only when the last good one is old, and lets a good one overrule it", async () => {
    const team = await formTeam(dispatcher);
    await sendFix(team, point(5, 52), 5);
    expect((await sendFix(team, point(5.005, 52), 900)).accepted).toBe(0);
    clock.advance(600);
    expect((await sendFix(team, point(5.025, 52), 900)).accepted).toBe(1);
    expect((await sendFix(team, point(5, 52), 5)).accepted).toBe(1);
  });
});

describe("a team without a tracker", () => {
  it("is assumed to be where its status says, in the ranking, a signal and the past, and gets no fix", async () => {
    const home = await station(0, 0);
    const team = await formTeam(dispatcher, { stationId: home.id, location: undefined });
    const scene = point(...at(8, 8));
    const { actions } = await openIncident(dispatcher, { location: scene });
    await dispatcher.create(`/actions/${actions[0].id}/assignments`, { teamId: team.id });
    const assumed = { location: scene, observedAt: clock.advance(120), status: "on-scene" };
    expect(await report(team, "on-scene")).toMatchObject({
      assumedPosition: assumed,
      position: { location: home.location },
    });
    clock.advance(60);
    expect(await dispatcher.create(`/teams/${team.id}/signals`)).toMatchObject({
      location: home.location,
      locatedAt: team.formedAt,
      assumedPosition: assumed,
    });

    await report(team, "available");
    const availableAt = clock.advance(60);
    const nextDoor = (await openIncident(dispatcher, { location: scene })).actions[0];
    const { items } = await dispatcher.read(`/actions/${nextDoor.id}/candidates`);
    expect(items[0]).toMatchObject({ teamId: team.id, seconds: 0, assumed: true });

    clock.advance(60);
    expect((await report(team, "at-station")).assumedPosition.location).toEqual(home.location);
    expect((await reread(team, `?at=${availableAt}`)).assumedPosition).toEqual(assumed);
    const replay = new Projector(await dispatcher.read(`/replay?from=${availableAt}&to=${clock.at()}`));
    expect(replay.frameAt(Date.parse(availableAt), false).world.team.get(team.id).statusPlace).toEqual(assumed);
    expect((await dispatcher.read(`/teams/${team.id}/track`)).properties.datetimes).toEqual([team.formedAt]);

    await sendFix(team, home.location, 5);
    expect((await reread(team)).assumedPosition).toBeNull();
    await report(team, "out-of-service");
  });

  it("covers a station that it is moved to once it has arrived there, and no sooner", async () => {
    const [corner, middle] = [await station(1, 0), await station(5, 5)];
    const team = await formTeam(dispatcher, { type: "aerial", stationId: corner.id, location: undefined });
    await admin.patch("/lookups/team-types/aerial", { turnOutSeconds: 30 }).expect(200);
    const covered = async () => (await dispatcher.read("/coverage?type=aerial&normSeconds=80")).coveredRoadMetres;
    await report(team, "at-station");
    const atCorner = await covered();
    await dispatcher.patch(`/teams/${team.id}`, { standbyStationId: middle.id }).expect(200);
    await report(team, "available");
    expect(await covered()).toBe(atCorner);
    clock.advance(300);
    expect((await report(team, "at-station")).assumedPosition.location).toEqual(middle.location);
    expect(await covered()).toBeGreaterThan(atCorner);
  });
});

describe("Traccar Client", () => {
  /** Version 10 posts a form to the address that was typed or pasted into it, whatever its query. */
  const post = (address, fields) =>
    supertest(address).post("").type("form").send(new URLSearchParams(fields).toString()).expect(200);

  it("is heard through a pasted address, and each time that it sends an SOS with the time of an old fix", async () => {
    const team = await formTeam(dispatcher);
    const { osmandUrl } = await dispatcher.create(`/teams/${team.id}/tracker`);
    const address = `${osmandUrl}?id=T&accuracy=high&distance=25&interval=5&heartbeat=120`;
    const fixedAt = clock.advance(10);
    const fix = {
      id: "T",
      timestamp: clock() / 1000,
      lat: "52.0001",
      lon: "5.0",
      accuracy: "12.5",
      speed: "0.0",
      batt: "80",
    };
    await post(address, fix);
    expect((await reread(team)).position).toMatchObject({ location: point(5, 52.0001), accuracyM: 12.5 });

    for (const _ of [1, 2]) {
      clock.advance(600);
      await post(address, { ...fix, alarm: "sos" });
      const signals = (await dispatcher.read("/picture")).signals.filter(({ teamId }) => teamId === team.id);
      expect(signals).toMatchObject([{ raisedAt: clock.at(), locatedAt: fixedAt }]);
      await dispatcher.do(`/signals/${signals[0].id}/acknowledge`);
    }
  });
});

it("starts an imported team at its station, and refuses another spelling of its call sign", async () => {
  await admin.upload("/imports/teams", "call sign,type,lat,lon\n15-5530,pump,52,5\n").expect(200);
  const team = (await dispatcher.read("/picture")).teams.find(({ callSign }) => callSign === "15-5530");
  expect(team.status).toBe("at-station");
  expect(await refusalOf(dispatcher.post("/teams", { callSign: "15 5530", type: "pump" }))).toEqual([
    409,
    "already-exists",
  ]);

  const twin = await formTeam(dispatcher);
  await server.db("teams").where({ id: twin.id }).update({ callSign: "15 5530" });
  await dispatcher.patch(`/teams/${twin.id}`, { callSign: "15 5530", memberCount: 4 }).expect(200);
});
