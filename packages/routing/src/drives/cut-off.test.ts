import { describe, expect, it } from "vitest";
import { oneWay, road } from "../testing/maps.ts";
import { area, box, driveWithClosures, point } from "../testing/shapes.ts";

const street = road("0 0, 1000 0");
const detour = road("0 0, 0 500, 1000 500, 1000 0");
const longRoad = road("0 0, 20000 0");

describe("a scene that is cut off", () => {
  it("is approached at the nearest edge of its cordon, though another is quicker to get to", async () => {
    expect(await driveWithClosures([street, detour], [box(200, -50, 800, 50)], [100, 0], [700, 0])).toEqual({
      seconds: 230,
      metres: 2300,
      shortM: 100,
      path: "100 0, 0 0, 0 500, 1000 500, 1000 0, 800 0",
    });
  });

  it("is approached at the quicker of two edges that are about as near", async () => {
    const drive = await driveWithClosures([street, detour], [box(200, -50, 800, 50)], [100, 0], [510, 0]);
    expect(drive).toMatchObject({ metres: 100, shortM: 310 });
  });

  it("is approached from the team's own side when the closure is the scene", async () => {
    expect(await driveWithClosures([street, detour], [point(500, 0)], [900, 0], [500, 0])).toMatchObject({
      metres: 399,
    });
  });

  it("is approached on another street when that comes nearer", async () => {
    const roads = [street, road("0 0, 0 300, 1000 300")];
    expect(await driveWithClosures(roads, [point(100, 0)], [0, 0], [900, 0])).toMatchObject({
      metres: 1200,
      shortM: 300,
    });
  });

  it("is approached however wide its cordon or long its dead end", async () => {
    const cordon = box(1000, -50, 7000, 50);
    expect(await driveWithClosures([longRoad], [cordon], [0, 0], [6000, 0])).toMatchObject({
      metres: 1000,
      shortM: 5000,
    });
    expect(await driveWithClosures([longRoad], [point(3000, 0)], [4000, 0], [0, 0])).toMatchObject({ shortM: 3001 });
  });

  it("is approached when a whole district is sealed off with it", async () => {
    expect(await driveWithClosures([longRoad], [point(8000, 0)], [9000, 0], [0, 0])).toMatchObject({ metres: 999 });
  });

  it("has no drive when no road would lead there anyway", async () => {
    const island = road("0 300, 1000 300", { mapId: 2 });
    expect(await driveWithClosures([street, island], [point(500, 300)], [0, 0], [500, 300])).toBeNull();
  });
});

describe("a team that is shut in", () => {
  it("has no drive to a distant scene, cordoned or not", async () => {
    expect(await driveWithClosures([longRoad], [point(3000, 0)], [0, 0], [9000, 0])).toBeNull();
    expect(await driveWithClosures([longRoad], [point(300, 0), box(8000, -9, 9900, 9)], [0, 0], [9000, 0])).toBeNull();
  });

  it("stays where it is when it can't back out and its one-way only leads further from a scene nearby", async () => {
    const loop = oneWay("0 0, 1000 0, 1000 500, 0 500, 0 0");
    expect(await driveWithClosures([loop], [point(400, 0), point(800, 0)], [500, 0], [200, 0])).toMatchObject({
      metres: 0,
      shortM: 300,
    });
  });
});

describe("a team inside a closure", () => {
  const cordon = box(200, -50, 800, 50);

  it("drives out of it, or to a scene in it", async () => {
    expect(await driveWithClosures([street], [cordon], [300, 0], [900, 0])).toMatchObject({ seconds: 60, shortM: 0 });
    expect(await driveWithClosures([street], [cordon], [300, 0], [700, 0])).toMatchObject({ seconds: 40, shortM: 0 });
    expect(await driveWithClosures([street], [point(500, 0)], [500, 0], [0, 0])).toMatchObject({
      seconds: 50,
      shortM: 0,
    });
  });

  it("still goes round another closure within it", async () => {
    const drive = await driveWithClosures([street, detour], [cordon, point(500, 0)], [300, 0], [700, 0]);
    expect(drive).toMatchObject({ metres: 2600, shortM: 0 });
  });

  it("doesn't enter it again once out", async () => {
    const horseshoe = area("100 -50, 300 -50, 300 50, 600 50, 600 -50, 700 -50, 700 90, 100 90");
    const drive = await driveWithClosures([street, detour], [horseshoe], [200, 0], [900, 0]);
    expect(drive).toMatchObject({ metres: 2300, shortM: 0 });
  });

  it("turns back when it has only just overshot the edge", async () => {
    expect(await driveWithClosures([street, detour], [cordon], [203, 0], [900, 0])).toMatchObject({ metres: 2303 });
  });
});
