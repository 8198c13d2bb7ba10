import { describe, expect, it } from "vitest";
import { buildGraph, drivesTo, type Road } from "../index.ts";
import { describeDrive, drive, oneWay, road, roadThrough, settings, toLonLat } from "../testing/maps.ts";

/** From the far end of one road to the far end of another, each being the network of its own map. */
function driveAcross(westIds: number[], eastIds: number[], eastLine = "500 0, 1000 0") {
  const roads = [road("0 0, 500 0", { nodeIds: westIds }), road(eastLine, { nodeIds: eastIds, mapId: 2 })];
  return drive(roads, [0, 0], [1000, 0]);
}

describe("two roads", () => {
  it.each([7, -7, 2 ** 40 + 7])("join where they share node %d, even from different extracts", async (shared) => {
    expect(await driveAcross([1, shared], [shared, 2])).toMatchObject({ metres: 1000 });
  });

  it("stay apart where they only meet on the map, as at a flyover", async () => {
    expect(await driveAcross([1, 7], [2 ** 32 + 7, 2])).toBeNull();
  });

  it("stay apart where they use one id for different positions", async () => {
    expect(await driveAcross([1, 7], [7, 2], "501 0, 1000 0")).toBeNull();
  });

  it("stay apart at a barrier", async () => {
    expect(await driveAcross([1, 0], [0, 2])).toBeNull();
  });
});

describe("a graph", () => {
  it("lets traffic up to a barrier in the middle of a road from both sides, but not through", async () => {
    const ring = [road("0 0, 500 0, 1000 0, 1000 500, 0 500, 0 0", { nodeIds: [1, 0, 2, 3, 4, 1] })];
    expect(await drive(ring, [400, 0], [600, 0])).toMatchObject({ metres: 2800 });
  });

  it("joins a road to itself where it crosses its own path", async () => {
    const lasso = [road("0 0, 500 0, 1000 0, 1000 500, 500 500, 500 0, 500 -500")];
    expect(await drive(lasso, [0, 0], [500, -500])).toMatchObject({ path: "0 0, 500 0, 500 -500" });
  });

  it("gives the same drive when a road is there twice", async () => {
    const ring = oneWay("0 0, 1000 0, 1000 500, 0 0");
    expect(await drive([ring, { ...ring, mapId: 2 }], [200, 0], [700, 0])).toMatchObject({ metres: 500 });
  });

  it("drives through repeated nodes and segments of no length", async () => {
    const stutter = [road("0 0, 0 0, 500 0, 500 0, 500 0, 1000 0", { nodeIds: [1, 2, 3, 3, 4, 5] })];
    expect(await drive(stutter, [0, 0], [1000, 0])).toEqual({ seconds: 100, metres: 1000, path: "0 0, 500 0, 1000 0" });
  });

  it("has no drives when it has no roads to drive on", async () => {
    const undrivable = [roadThrough([]), road("0 0"), road("0 0, 100 0", { forward: false, backward: false })];
    expect(await drive([], [0, 0], [0, 0])).toBeNull();
    expect(await drive(undrivable, [0, 0], [0, 0])).toBeNull();
  });

  it("joins roads that arrive in separate batches of a stream", async () => {
    async function* batches() {
      yield [road("0 0, 500 0")];
      yield [];
      yield [road("500 0, 500 300")];
    }
    const [across] = drivesTo(await buildGraph(batches()), [toLonLat([0, 0])], toLonLat([500, 300]), settings);
    expect(describeDrive(across)).toMatchObject({ metres: 800 });
  });

  it("builds a chain far deeper than the call stack", async () => {
    const chain = Array.from({ length: 110_000 }, (_, index): Road => {
      const coordinates = [toLonLat([index * 10, 0]), toLonLat([index * 10 + 10, 0])];
      return {
        mapId: 1,
        roadClass: "primary",
        forward: true,
        backward: true,
        nodeIds: [index + 1, index + 2],
        coordinates,
      };
    });
    const [endToEnd] = drivesTo(await buildGraph([chain]), [toLonLat([5, 0])], toLonLat([1_099_995, 0]), settings);
    expect(endToEnd?.metres).toBeCloseTo(1_099_990, 1);
  });
});
