import { createClient } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { expect, it } from "vitest";
import { advance, planJourney } from "../../../../../packages/exercise/src/simulator/journey.ts";
import { formTeam, openIncident, point } from "../../testing/factories.ts";
import { at, osmXml } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, clock, dispatcher, tokenFor, url } = await startTestServer();
const client = createClient({ baseUrl: url, token: await tokenFor() });

const LINES = [0, 4, 8, 12, 16, 20, 24];
const classOf = (line) => (line === 12 ? "primary" : "residential");
const ways = LINES.flatMap((line) => [
  [{ highway: classOf(line) }, ...LINES.map((x) => [x, line])],
  [{ highway: classOf(line) }, ...LINES.map((y) => [line, y])],
]);
const HOME = [4, 5];
await admin
  .upload("/imports/map", osmXml({ ways, nodes: [[{ amenity: "fire_station", name: "Post" }, HOME]] }))
  .expect(200);
const [station] = (await admin.read("/places?type=station")).items;

const TRUE_SPEEDS = { primary: 48, residential: 37 };
const TRUE_TURN_OUT_SECONDS = 95;
const from = clock.at();
const fit = () => admin.read(`/drive-times?from=${from}&to=${clock.at()}`);

/** The simulator drives a team from its station to a scene, at the speeds that are set. */
async function simulateTrip(scene, speedFactor) {
  const team = await formTeam(dispatcher, { location: station.location, stationId: station.id });
  await dispatcher.post(`/teams/${team.id}/status`, { status: "at-station" });
  const { actions } = await openIncident(dispatcher, {
    location: point(...scene),
    actions: [{ kind: "fire", priority: "P1" }],
  });
  await dispatcher.create(`/actions/${actions[0].id}/assignments`, { teamId: team.id });
  clock.advance(TRUE_TURN_OUT_SECONDS);
  const journey = await planJourney(client, at(...HOME), scene, clock(), speedFactor);
  clock.advance(Math.ceil((journey.endMs - journey.startMs) / 1000));
  await dispatcher.do(`/teams/${team.id}/positions`, advance(journey, clock()));
  await dispatcher.do(`/teams/${team.id}/status`, { status: "on-scene" });
}

it("has nothing to offer before any trip", async () => {
  expect(await fit()).toEqual({ trips: [], speeds: [], speedCheck: null, turnOuts: [], turnOutCheck: null });
  await dispatcher.get(`/drive-times?from=${from}&to=${from}`).expect(403);
});

it("recovers the speeds and the turn-out time that the simulator was given, and does better on trips that it didn't see", async () => {
  await admin.patch("/settings", { speedsKmPerH: TRUE_SPEEDS }).expect(200);
  const random = seededRandom(112);
  for (let trip = 0; trip < 28; trip++)
    await simulateTrip(at(random.pick(LINES), random.between(10, 24)), random.between(0.97, 1.03));
  await admin.patch("/settings", { speedsKmPerH: { primary: 60, residential: 30 } }).expect(200);

  const { trips, speeds, speedCheck, turnOuts, turnOutCheck } = await fit();
  expect([trips.length, speedCheck.trips, speeds.map(({ roadClass }) => roadClass)]).toEqual([
    28,
    7,
    ["primary", "residential"],
  ]);
  for (const { roadClass, offeredKmPerH } of speeds)
    expect(Math.abs(offeredKmPerH - TRUE_SPEEDS[roadClass])).toBeLessThanOrEqual(2);
  expect(speedCheck.afterSeconds).toBeLessThan(speedCheck.beforeSeconds / 2);
  expect(turnOuts).toMatchObject([
    { name: "Post", trips: 21, presentSeconds: 60, offeredSeconds: expect.closeTo(TRUE_TURN_OUT_SECONDS, -1) },
  ]);
  expect(turnOutCheck.afterSeconds).toBeLessThan(2);
});

it("changes nothing until an administrator accepts, and then ranks by the new figures", async () => {
  const team = await formTeam(dispatcher, { location: station.location, stationId: station.id });
  await dispatcher.post(`/teams/${team.id}/status`, { status: "at-station" });
  const { actions } = await openIncident(dispatcher, {
    location: point(...at(4, 8)),
    actions: [{ kind: "fire", priority: "P1" }],
  });
  const candidate = async () => (await dispatcher.read(`/actions/${actions[0].id}/candidates`)).items[0];
  expect(await candidate()).toMatchObject({ turnOutSeconds: 60, seconds: expect.closeTo(100, 0) });

  const figures = { speedsKmPerH: { residential: 40 }, turnOuts: [{ stationId: station.id, seconds: 95 }] };
  await admin.post("/drive-times", { ...figures, turnOuts: [{ stationId: 999, seconds: 1 }] }).expect(404);
  expect((await admin.read("/settings")).speedsKmPerH.residential).toBe(30);
  await admin.do("/drive-times", figures);
  expect(await candidate()).toMatchObject({ turnOutSeconds: 95, seconds: expect.closeTo(125, 0) });
});
