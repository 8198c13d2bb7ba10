import type { LonLat } from "@gripboard/temporal";
import { describe, expect, it } from "vitest";
import { buildGraph, drivesTo, type Road } from "../index.ts";
import { DEGREE_M, drive, oneWay, road, roadThrough, settings } from "../testing/maps.ts";

async function driveOnGlobe(roads: Road[], from: LonLat, to: LonLat) {
  return drivesTo(await buildGraph([roads]), [from], to, settings)[0];
}

describe("snapping", () => {
  it("takes the nearest point along a road, though another road has a nearer node", async () => {
    const roads = [road("0 0, 2000 0"), road("0 0, 1000 100")];
    expect(await drive(roads, [1000, 40], [2000, 0])).toMatchObject({ path: "1000 0, 2000 0" });
  });

  it("looks past a slanting road whose box is near but which is itself far", async () => {
    const roads = [road("0 0, 1000 1000, 1000 0")];
    expect(await drive(roads, [850, 100], [1000, 0])).toMatchObject({ path: "1000 100, 1000 0" });
  });

  it("reaches as far as the setting and no further, at either end", async () => {
    const roads = [road("0 0, 1000 0")];
    expect(await drive(roads, [500, 199], [0, 0])).toMatchObject({ metres: 500 });
    expect(await drive(roads, [500, 201], [0, 0])).toBeNull();
    expect(await drive(roads, [0, 0], [1150, 150])).toBeNull();
    expect(await drive(roads, [500, 11], [0, 0], { snapDistanceM: 10 })).toBeNull();
    expect(await drive(roads, [500, 4900], [0, 0], { snapDistanceM: 5000 })).toMatchObject({ metres: 500 });
  });

  it("measures in metres where a degree east is a third of a degree north", async () => {
    // At 70° north the road 0.004° to the east is 152 m away, and the one 0.0016° to the north is 178 m away.
    const corner: LonLat = [20.004, 70.0016];
    const roads = [roadThrough([[19.99, 70.0016], corner, [20.004, 69.99]])];
    expect((await driveOnGlobe(roads, [20, 70], corner))?.metres).toBeCloseTo(0.0016 * DEGREE_M, 1);
  });

  it("works across the date line", async () => {
    const west: LonLat = [179.99, 0];
    const east: LonLat = [-179.99, 0];
    const crossing = await driveOnGlobe([roadThrough([west, east])], [-179.995, 0.001], [179.995, -0.001]);
    expect(crossing?.metres).toBeCloseTo(0.01 * DEGREE_M, 2);
  });
});

describe("a road that is not connected to the network", () => {
  const highStreet = road("0 0, 1000 0, 6000 0");

  it("is passed over when it is an isolated car park", async () => {
    const carPark = road("500 100, 600 100");
    expect(await drive([highStreet, carPark], [550, 100], [0, 0])).toMatchObject({ path: "550 0, 0 0" });
  });

  it("is passed over when it is a one-way that leaves the extract, or enters it", async () => {
    expect(await drive([highStreet, oneWay("1000 0, 1000 150")], [1000, 140], [0, 0])).toMatchObject({ metres: 1000 });
    expect(await drive([highStreet, oneWay("1000 150, 1000 0")], [0, 0], [1000, 140])).toMatchObject({ metres: 1000 });
  });

  it("is a network of its own from 5 km", async () => {
    expect(await drive([highStreet, road("0 900, 5010 900")], [0, 900], [300, 900])).toMatchObject({ metres: 300 });
    expect(await drive([highStreet, road("0 900, 4990 900")], [0, 900], [300, 900])).toBeNull();
  });

  it("gains no length by being in two extracts", async () => {
    const extract = (mapId: number) => [{ ...highStreet, mapId }, road("0 900, 3000 900", { mapId })];
    expect(await drive([...extract(1), ...extract(2)], [0, 900], [300, 900])).toBeNull();
  });

  it("is the network of its own map however small, with no drive to another map", async () => {
    const roads = [highStreet, road("0 900, 400 900", { mapId: 2 })];
    expect(await drive(roads, [0, 900], [300, 900])).toMatchObject({ metres: 300 });
    expect(await drive(roads, [0, 900], [300, 0])).toBeNull();
  });

  it("still carries a drive from one network to another", async () => {
    const roads = [highStreet, oneWay("0 0, 0 900"), road("0 900, 6000 900")];
    expect(await drive(roads, [0, 0], [100, 900])).toMatchObject({ metres: 1000 });
    expect(await drive(roads, [100, 900], [0, 0])).toBeNull();
  });
});
