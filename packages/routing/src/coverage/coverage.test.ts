import type { LonLat } from "@gripboard/temporal";
import type { Geometry } from "geojson";
import { describe, expect, it } from "vitest";
import { assessCoverage, buildGraph, closeRoads, KnownReaches, type Road, snapAddresses } from "../index.ts";
import { DEGREE_M, line, oneWay, road, settings, toLonLat } from "../testing/maps.ts";
import { box, point } from "../testing/shapes.ts";

const origin = (id: number, eastM: number, delaySeconds = 0) => ({ id, location: toLonLat([eastM, 0]), delaySeconds });

type Origin = ReturnType<typeof origin>;
type Scenario = { roads?: Road[]; addressLine?: string; shapes?: Geometry[]; teams: Origin[]; stations?: Origin[] };

const asText = (lines: LonLat[][]) =>
  lines.map((each) => each.map((position) => position.map((deg) => Math.round(deg * DEGREE_M)).join(" ")).join(", "));

/** The norm is a minute, which is 600 m of street. */
async function assess({ roads = [road("0 0, 5000 0")], addressLine, shapes = [], teams, stations = [] }: Scenario) {
  const graph = await buildGraph([roads]);
  const reaches = new KnownReaches(graph, settings);
  reaches.setClosures(closeRoads(graph, shapes));
  const coverage = assessCoverage(reaches, {
    snappedAddresses: await snapAddresses(
      graph,
      addressLine ? [line(addressLine).map(toLonLat)] : [],
      settings.snapDistanceM,
    ),
    normSeconds: 60,
    teams,
    emptyStations: stations,
  });
  return { ...coverage, covered: asText(coverage.covered), gaps: asText(coverage.gaps) };
}

describe("coverage", () => {
  it("ends where the time runs out, less the team's delay", async () => {
    expect(await assess({ teams: [origin(1, 1000), origin(2, 4000, 45), origin(3, 2500, 61)] })).toMatchObject({
      covered: ["400 0, 1600 0", "3850 0, 4150 0"],
      gaps: ["0 0, 400 0", "1600 0, 3850 0", "4150 0, 5000 0"],
      roadMetres: expect.closeTo(5000),
      coveredRoadMetres: expect.closeTo(1500),
    });
  });

  it("follows a one-way forwards", async () => {
    const roads = [oneWay("0 0, 1000 0, 1000 500, 0 500, 0 0")];
    expect((await assess({ roads, teams: [origin(1, 700)] })).covered).toEqual(["700 0, 1000 0, 1000 300"]);
  });

  it("stops at a closure, except for a team that stands in it", async () => {
    expect((await assess({ shapes: [point(1200, 0)], teams: [origin(1, 1000)] })).covered).toEqual(["400 0, 1199 0"]);
    const cordon = box(900, -9, 1100, 9);
    expect((await assess({ shapes: [cordon], teams: [origin(1, 1000)] })).covered).toEqual(["400 0, 1600 0"]);
  });

  it("counts each address once, and never covers one that is far from a road", async () => {
    const addressLine = "0 20, 700 -20, 1390 0, 1410 0, 700 900";
    const coverage = await assess({ addressLine, teams: [origin(1, 500), origin(2, 800)] });
    expect(coverage).toMatchObject({ addresses: 5, coveredAddresses: 3 });
  });

  it("includes an address at the far end of a road", async () => {
    expect((await assess({ addressLine: "5050 0", teams: [origin(1, 4900)] })).coveredAddresses).toBe(1);
  });
});

describe("a move", () => {
  it("takes the team that is missed least, and counts what it leaves behind", async () => {
    const { moves } = await assess({
      addressLine: "500 0, 600 0, 1200 0, 1900 0, 2900 0, 3000 0, 4500 0, 4600 0, 4700 0",
      teams: [origin(1, 1000), origin(2, 1500)],
      stations: [origin(7, 3000), origin(8, 4600)],
    });
    expect(moves).toEqual([
      { teamId: 2, stationId: 8, addresses: 2, roadMetres: expect.closeTo(1000 - 500) },
      { teamId: 2, stationId: 7, addresses: 1, roadMetres: expect.closeTo(1200 - 500) },
    ]);
  });

  it("is judged on road where there are no addresses", async () => {
    const { moves } = await assess({ teams: [origin(1, 0)], stations: [origin(7, 300)] });
    expect(moves).toEqual([{ teamId: 1, stationId: 7, addresses: 0, roadMetres: expect.closeTo(300) }]);
  });

  it("isn't suggested when it gains nothing, or gains road and loses addresses", async () => {
    expect((await assess({ teams: [origin(1, 1000)], stations: [origin(7, 3000)] })).moves).toEqual([]);
    expect((await assess({ addressLine: "0 0", teams: [origin(1, 0)], stations: [origin(7, 3000)] })).moves).toEqual(
      [],
    );
  });
});
