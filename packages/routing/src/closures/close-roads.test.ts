import type { Geometry } from "geojson";
import { describe, expect, it } from "vitest";
import { buildGraph, closeRoads, closesAnyRoad, drivesTo, type Road } from "../index.ts";
import { oneWay, road, roadThrough, settings, toLonLat } from "../testing/maps.ts";
import { area, box, driveWithClosures, lineString, point } from "../testing/shapes.ts";

const street = road("0 0, 1000 0");
const detour = road("0 0, 0 500, 1000 500, 1000 0");

async function metresAcross(shape: Geometry, more: Road[] = []) {
  return (await driveWithClosures([street, detour, ...more], [shape], [0, 0], [1000, 0]))?.metres;
}

describe("a point", () => {
  it("closes its road both ways, and leaves the rest of it open", async () => {
    const roads = [street, detour];
    expect(await driveWithClosures(roads, [point(500, 0)], [400, 0], [600, 0])).toMatchObject({
      metres: 2800,
      shortM: 0,
    });
    expect(await driveWithClosures(roads, [point(500, 0)], [600, 0], [400, 0])).toMatchObject({
      metres: 2800,
      shortM: 0,
    });
    expect(await driveWithClosures(roads, [point(500, 0)], [0, 0], [495, 0])).toMatchObject({ metres: 495, shortM: 0 });
  });

  it("may miss the road by 30 m and no more", async () => {
    const graph = await buildGraph([[street]]);
    expect(closesAnyRoad(closeRoads(graph, [point(500, 29)]))).toBe(true);
    expect(closesAnyRoad(closeRoads(graph, [point(500, 31)]))).toBe(false);
  });

  it("closes the other carriageway and a copy of the road, but not the next street", async () => {
    expect(await metresAcross(point(500, 0), [road("0 0, 0 -9, 1000 -9, 1000 0")])).toBe(2000);
    expect(await metresAcross(point(500, 25), [road("0 0, 1000 0", { mapId: 2 })])).toBe(2000);
    expect(await metresAcross(point(500, 0), [road("0 0, 0 -20, 1000 -20, 1000 0")])).toBe(1040);
  });

  it("closes a one-way that only links two networks", async () => {
    const roads = [road("-6000 0, 0 0"), oneWay("0 0, 100 0"), road("100 0, 6000 0")];
    expect(await driveWithClosures(roads, [point(50, 0)], [-100, 0], [300, 0])).toMatchObject({
      metres: 100,
      shortM: 300,
    });
  });
});

describe("a line", () => {
  it("closes a road that it crosses, even through a vertex, and not one that it stops short of", async () => {
    expect(await metresAcross(lineString("500 -50, 500 0, 520 50"))).toBe(2000);
    expect(await metresAcross(lineString("500 50, 500 4"))).toBe(1000);
  });

  it("closes the part of a road that it runs along within 8 m", async () => {
    const drive = await driveWithClosures([street], [lineString("300 7, 500 5, 700 7")], [0, 0], [450, 0]);
    expect(drive?.metres).toBeCloseTo(300, 0);
    expect(await metresAcross(lineString("300 9, 700 9"))).toBe(1000);
  });

  it("closes nothing when it has no length", async () => {
    expect(await metresAcross(lineString("500 0, 500 0"))).toBe(1000);
  });
});

describe("an area", () => {
  it("leaves the road in its hole open", async () => {
    const ring = area("100 -99, 900 -99, 900 99, 100 99", "300 -50, 700 -50, 700 50, 300 50");
    expect(await driveWithClosures([street], [ring], [350, 0], [650, 0])).toMatchObject({ metres: 300, shortM: 0 });
    expect(await driveWithClosures([street], [ring], [350, 0], [750, 0])).toMatchObject({ metres: 350, shortM: 50 });
  });

  it("closes both lobes of a bow tie", async () => {
    const bowTie = area("200 -90, 800 110, 800 -90, 200 110");
    expect(await driveWithClosures([street], [bowTie], [0, 0], [300, 0])).toMatchObject({ metres: 200 });
    expect(await driveWithClosures([street], [bowTie], [1000, 0], [700, 0])).toMatchObject({ metres: 200 });
  });

  it("closes what it winds round twice", async () => {
    const lap = "200 -90, 800 -90, 800 90, 200 90";
    expect(await metresAcross(area(`${lap}, ${lap}`))).toBe(2000);
  });

  it("may lie across the date line", async () => {
    const at = (lon: number, lat = 0): [number, number] => [lon, lat];
    const graph = await buildGraph([[roadThrough([at(179.99), at(-179.99)])]]);
    const ring = [at(179.999, -1), at(-179.999, -1), at(-179.999, 1), at(179.999, 1)];
    const closures = closeRoads(graph, [{ type: "Polygon", coordinates: [ring] }]);
    const [drive] = drivesTo(graph, [at(-179.99)], at(180), settings, closures);
    expect(drive?.shortM).toBeCloseTo(111.2, 1);
  });
});

it("closes every part of a multi-geometry", async () => {
  const shapes: Geometry[] = [
    { type: "MultiPoint", coordinates: [toLonLat([500, 250]), toLonLat([500, 0])] },
    { type: "MultiLineString", coordinates: [[], lineString("500 -9, 500 9").coordinates] },
    { type: "MultiPolygon", coordinates: [[], box(400, -9, 600, 9).coordinates] },
  ];
  for (const shape of shapes) expect(await metresAcross(shape)).toBe(2000);
});
