import { between, type LonLat } from "@gripboard/temporal";
import fc from "fast-check";
import { expect, it } from "vitest";
import { segmentsOf } from "../geometry/plane.ts";
import { buildGraph, closeRoads, drivesTo } from "../index.ts";
import { DEGREE_M, road, settings, toLonLat, type Xy } from "../testing/maps.ts";
import { box } from "../testing/shapes.ts";

const STREET_OFFSETS_M = [0, 200, 400, 600, 800];

/** In this grid, every other street is one-way. */
const grid = STREET_OFFSETS_M.flatMap((fixed, index) => [
  road(STREET_OFFSETS_M.map((eastM) => `${eastM} ${fixed}`).join(", "), { backward: index % 2 === 0 }),
  road(STREET_OFFSETS_M.map((northM) => `${fixed} ${northM}`).join(", "), { forward: index % 2 === 0 }),
]);

/** The grid's one-ways run east and south. */
function goesWrongWay(path: LonLat[]): boolean {
  const isOneWay = (degrees: number) => Math.round(degrees * DEGREE_M) % 400 === 200;
  return segmentsOf(path).some(([[x0, y0], [x1, y1]]) => (isOneWay(y0) && x1 < x0) || (isOneWay(x0) && y1 > y0));
}

const anyMetres = fc.nat(80).map((tens) => tens * 10);
const onStreet = fc
  .tuple(anyMetres, fc.constantFrom(...STREET_OFFSETS_M), fc.boolean())
  .map(([free, fixed, isEastWest]): Xy => (isEastWest ? [free, fixed] : [fixed, free]));

/** A cordon's sides lie between multiples of ten metres, so that no position is exactly on one. */
const anyCordon = fc
  .tuple(anyMetres, anyMetres, fc.integer({ min: 2, max: 40 }), fc.integer({ min: 2, max: 40 }))
  .map(([x, y, wide, high]) => ({
    west: x - 103,
    south: y - 103,
    east: x + wide * 10 - 103,
    north: y + high * 10 - 103,
  }));

it("never enters a cordon from outside, and never arrives sooner for it by lawful roads", async () => {
  const graph = await buildGraph([grid]);
  const cordonsAndTrips = [fc.array(anyCordon, { maxLength: 4 }), fc.array(onStreet), onStreet] as const;

  const property = fc.property(...cordonsAndTrips, (cordons, origins, scene) => {
    const shapes = cordons.map(({ west, south, east, north }) => box(west, south, east, north));
    const usual = drivesTo(graph, origins.map(toLonLat), toLonLat(scene), settings);
    const drives = drivesTo(graph, origins.map(toLonLat), toLonLat(scene), settings, closeRoads(graph, shapes));

    for (const [index, origin] of origins.entries()) {
      const drive = drives[index];
      if (!drive) continue;
      if (drive.shortM === 0 && !goesWrongWay(drive.path())) {
        expect(drive.seconds).toBeGreaterThan((usual[index]?.seconds ?? Infinity) - 1e-6);
      }

      const samples = segmentsOf(drive.path())
        .flatMap((segment) => Array.from({ length: 21 }, (_, step) => between(...segment, step / 20)))
        .map(([lon, lat]): Xy => [lon * DEGREE_M, lat * DEGREE_M]);
      for (const { west, south, east, north } of cordons) {
        const isInside = ([x, y]: Xy) => Math.min(x - west, east - x, y - south, north - y) > 0.01;
        if (!isInside(origin)) expect(samples.filter(isInside)).toEqual([]);
      }
    }
  });
  fc.assert(property, { seed: 112, numRuns: 200 });
});
