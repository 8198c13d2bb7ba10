import { describe, expect, it } from "vitest";
import { buildGraph, drivesTo } from "../index.ts";
import { describeDrive, drive, line, oneWay, road, settings, toLonLat } from "../testing/maps.ts";

const BLOCK = "0 0, 1000 0, 1000 500, 0 500, 0 0";

describe("the fastest drive", () => {
  const street = road("0 0, 100 0, 900 0, 1000 0");
  const bypass = road("100 0, 100 300, 900 300, 900 0", { roadClass: "primary" });

  it("counts only the road between the snapped points", async () => {
    expect(await drive([street], [50, 80], [700, -150])).toEqual({
      seconds: 65,
      metres: 650,
      path: "50 0, 100 0, 700 0",
    });
  });

  it("goes the longer way when that road is faster", async () => {
    expect(await drive([street, bypass], [1000, 0], [50, 0])).toEqual({
      seconds: 10 + 70 + 5,
      metres: 100 + 1400 + 50,
      path: "1000 0, 900 0, 900 300, 100 300, 100 0, 50 0",
    });
  });

  it("follows an edit of the speeds without a new graph", async () => {
    const graph = await buildGraph([[street, bypass]]);
    const driveAt = (primary: number) => {
      const edited = { ...settings, speedsKmPerH: { ...settings.speedsKmPerH, primary } };
      return describeDrive(drivesTo(graph, [toLonLat([0, 0])], toLonLat([1000, 0]), edited)[0]);
    };
    expect(driveAt(144)).toMatchObject({ seconds: 55, metres: 1600 });
    expect(driveAt(36)).toMatchObject({ seconds: 100, metres: 1000 });
  });

  it("is given for each origin in its own place, with null for those off the map", async () => {
    const origins = line("1000 0, 5000 5000, 500 300, 1000 0").map(toLonLat);
    const drives = drivesTo(await buildGraph([[street, bypass]]), origins, toLonLat([0, 0]), settings);
    expect(drives.map((each) => describeDrive(each)?.seconds)).toEqual([90, undefined, 45, 90]);
    expect(drives[1]).toBeNull();
  });

  it("keeps its path after later searches", async () => {
    const graph = await buildGraph([[street, bypass]]);
    const [first] = drivesTo(graph, [toLonLat([0, 0])], toLonLat([1000, 0]), settings);
    drivesTo(graph, [toLonLat([1000, 0])], toLonLat([0, 0]), settings);
    expect(describeDrive(first)?.path).toBe("0 0, 100 0, 100 300, 900 300, 900 0, 1000 0");
  });
});

describe("a drive within one edge", () => {
  it("goes straight there with the traffic", async () => {
    expect(await drive([oneWay(BLOCK)], [200, 0], [700, 0])).toEqual({
      seconds: 50,
      metres: 500,
      path: "200 0, 700 0",
    });
  });

  it("goes round the block rather than against a one-way", async () => {
    expect(await drive([oneWay(BLOCK)], [700, 0], [200, 0])).toEqual({
      seconds: 250,
      metres: 2500,
      path: "700 0, 1000 0, 1000 500, 0 500, 0 0, 200 0",
    });
  });

  it("obeys a one-way that was drawn against its traffic", async () => {
    const reversed = [road(BLOCK, { forward: false })];
    expect(await drive(reversed, [700, 0], [200, 0])).toMatchObject({ metres: 500 });
    expect(await drive(reversed, [200, 0], [700, 0])).toMatchObject({ metres: 2500 });
  });

  it("crosses the seam of a ring when that is shorter", async () => {
    expect(await drive([road(BLOCK)], [100, 0], [0, 200])).toEqual({
      seconds: 30,
      metres: 300,
      path: "100 0, 0 0, 0 200",
    });
  });

  it("leaves a slow track and comes back to it when that is faster", async () => {
    const roads = [
      road("0 0, 1000 0", { roadClass: "track" }),
      road("0 0, 0 300, 1000 300, 1000 0", { roadClass: "primary" }),
    ];
    expect(await drive(roads, [50, 0], [950, 0])).toMatchObject({ seconds: 10 + 80 + 10, metres: 1700 });
  });

  it("takes no time, yet has a path of two points, when the team is already there", async () => {
    expect(await drive([oneWay(BLOCK)], [300, 0], [300, 0])).toEqual({ seconds: 0, metres: 0, path: "300 0, 300 0" });
  });
});

describe("a point exactly on a junction", () => {
  const figureOfEight = [oneWay(BLOCK), oneWay("0 0, -1000 0, -1000 -500, 0 -500, 0 0")];

  it("leaves by any road there", async () => {
    expect(await drive(figureOfEight, [0, 0], [300, 0])).toMatchObject({ metres: 300 });
    expect(await drive(figureOfEight, [0, 0], [-300, 0])).toMatchObject({ metres: 300 });
  });

  it("is reached by any road there", async () => {
    expect(await drive(figureOfEight, [0, 300], [0, 0])).toMatchObject({ metres: 300 });
    expect(await drive(figureOfEight, [0, -300], [0, 0])).toMatchObject({ metres: 300 });
  });
});
