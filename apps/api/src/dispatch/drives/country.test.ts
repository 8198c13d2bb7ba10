import { describe, expect, it } from "vitest";
import { dispatchTeam, formTeam, openIncident, point } from "../../testing/factories.ts";
import { at, osmXml, STEP_M } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, clock, dispatcher, viewer } = await startTestServer();

/* One street of 110 km, and a second one beside it that joins it only at its far end. */
const columns = Array.from({ length: 100 }, (_, step) => 10 * step);
const street = { highway: "residential", name: "Long Street" };
const house = (x) => [{ "addr:street": "Long Street", "addr:housenumber": x }, [x, 0.1]];
await admin.upload(
  "/imports/map",
  osmXml({
    ways: [...columns.map((x) => [street, [x, 0], [x + 10, 0]]), [street, [1000, 0], [1000, 10], [0, 10]]],
    nodes: [5, 15, 95, 805].map(house),
  }),
);
const spot = (x, y = 0) => point(...at(x, y));
const regionAround = async (x) =>
  (await admin.create("/regions", { name: `Around ${x}`, shape: { location: spot(x, -50), radiusM: 70 * STEP_M } })).id;
const [west, east] = [await regionAround(50), await regionAround(800)];

describe("coverage", async () => {
  const pump = await formTeam(dispatcher, { location: spot(10) });
  await formTeam(dispatcher, { location: spot(800) });
  const coverage = (more = "") => viewer.read(`/coverage?type=pump${more}`);
  const columnsIn = ({ covered, gaps }) =>
    [covered, gaps].flatMap(({ coordinates }) => coordinates.flat().map(([lon]) => 1000 * (lon - 10)));

  it("counts and draws a region's own roads", async () => {
    expect(await coverage()).toMatchObject({ addresses: 4, coveredAddresses: 3 });
    const own = await coverage(`&region=${west}`);
    expect(own).toMatchObject({ addresses: 3, coveredAddresses: 2 });
    expect(Math.max(...columnsIn(own))).toBeCloseTo(100);
    await viewer.get("/coverage?type=pump&region=999").expect(404);
  });

  it("draws only a box, and counts as before", async () => {
    const inBox = await coverage(`&bbox=${at(785, -1)},${at(815, 1)}`);
    expect(inBox).toMatchObject({ addresses: 4, coveredAddresses: 3 });
    expect([Math.min(...columnsIn(inBox)), Math.max(...columnsIn(inBox))].map(Math.round)).toEqual([780, 820]);
  });

  it("follows a team and a closure at once, and gives an older answer only to a poll that allows it", async () => {
    const poll = async () =>
      (await viewer.get(`/coverage?type=pump&region=${west}`).set("cache-control", "max-age=9").expect(200)).body;
    expect((await poll()).coveredAddresses).toBe(2);
    await dispatcher.do(`/teams/${pump.id}/positions`, [{ location: spot(90), observedAt: clock.advance(600) }]);
    expect((await poll()).coveredAddresses).toBe(2);
    expect((await coverage(`&region=${west}`)).coveredAddresses).toBe(1);
    expect((await poll()).coveredAddresses).toBe(1);
    const { id } = await dispatcher.create("/drawings", { type: "blocked-road", geometry: spot(93) });
    expect((await coverage(`&region=${west}`)).coveredAddresses).toBe(0);
    await dispatcher.delete(`/drawings/${id}`).expect(200);
    expect((await coverage(`&region=${west}`)).coveredAddresses).toBe(1);
  });
});

it("gives a region the drives of the teams in it and of those that are coming to it", async () => {
  const send = async (from, to) =>
    (await dispatchTeam(dispatcher, { team: { location: spot(from) }, location: spot(to) })).team.id;
  const [within, coming] = [await send(20, 40), await send(780, 60)];
  const teamsIn = async (region) =>
    (await viewer.read(`/approaches?region=${region}`)).items.map(({ teamId }) => teamId);
  expect([await teamsIn(west), await teamsIn(east)]).toEqual([[within, coming], [coming]]);
});

it("finds the fastest team beyond hundreds that are nearer, also one that was formed a moment ago", async () => {
  const rows = Array.from({ length: 300 }, (_, index) => `Near-${index},ambulance,${at(index / 10, 10)}`);
  await admin.upload("/imports/teams", ["call sign,type,lon,lat", ...rows].join("\n")).expect(200);
  await formTeam(dispatcher, { callSign: "Far", type: "ambulance", location: spot(300) });
  const { id, actions } = await openIncident(dispatcher, { location: spot(0), actions: [{ kind: "medical-road" }] });
  const fastest = async () =>
    (await viewer.read(`/actions/${actions[0].id}/candidates?limit=2`)).items.map(({ callSign }) => callSign);
  expect(await fastest()).toEqual(["Far", "Near-299"]);
  // The teams are read again every two seconds, and then only the nearest at first.
  await new Promise((resolve) => setTimeout(resolve, 2100));
  expect(await fastest()).toEqual(["Far", "Near-299"]);
  await formTeam(dispatcher, { callSign: "New", type: "ambulance", location: spot(200) });
  expect(await fastest()).toEqual(["New", "Far"]);
  expect((await viewer.read(`/incidents/${id}/proposal`)).items).toMatchObject([{ callSign: "New" }]);
});
