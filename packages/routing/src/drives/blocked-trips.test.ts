import { describe, expect, it } from "vitest";
import { oneWay, road } from "../testing/maps.ts";
import { box, driveWithClosures, point } from "../testing/shapes.ts";

// Streets take 10 m/s, and 100 m against a one-way takes 36 s.
const street = oneWay("0 0, 200 0, 1000 0");
const detour = road("0 0, 0 500, 200 500, 1000 500, 1000 0");
const onward = road("1000 0, 3000 0");
const town = [street, detour, onward];
const ahead = point(500, 0);

describe("a team that a closure traps on a one-way", () => {
  it("backs out at 10 km/h and goes round", async () => {
    expect(await driveWithClosures(town, [ahead], [100, 0], [1500, 0])).toEqual({
      seconds: 36 + 250,
      metres: 100 + 2500,
      shortM: 0,
      path: "100 0, 0 0, 0 500, 200 500, 1000 500, 1000 0, 1500 0",
    });
  });

  it("backs no further than it must, though that would be faster", async () => {
    const roads = [...town, road("200 0, 200 500", { roadClass: "track" })];
    const drive = await driveWithClosures(roads, [ahead], [300, 0], [0, 100]);
    expect(drive).toMatchObject({ seconds: 36 + 100 + 60, metres: 100 + 500 + 600 });
  });

  it("backs past a side street that leads nowhere", async () => {
    const drive = await driveWithClosures([...town, road("200 0, 200 -90")], [ahead], [300, 0], [0, 100]);
    expect(drive).toMatchObject({ seconds: 108 + 10, metres: 400 });
  });

  it("takes the faster of two ways out, though the other is nearer", async () => {
    const roads = [...town, oneWay("200 250, 200 0"), road("200 250, 200 500")];
    expect(await driveWithClosures(roads, [ahead], [300, 0], [200, 500])).toMatchObject({
      seconds: 126 + 25,
      metres: 600,
    });
  });

  it("stops at a scene that it backs past", async () => {
    expect(await driveWithClosures(town, [ahead], [400, 0], [300, 0])).toMatchObject({
      seconds: 36,
      path: "400 0, 300 0",
    });
  });

  it("backs out to reach the edge of a cordon", async () => {
    const drive = await driveWithClosures(town, [ahead, box(1400, -50, 1600, 50)], [100, 0], [1500, 0]);
    expect(drive).toMatchObject({ seconds: 36 + 240, shortM: 100 });
  });

  it("never backs through another closure", async () => {
    expect(await driveWithClosures(town, [point(100, 0), ahead], [300, 0], [2500, 0])).toBeNull();
  });
});

it("keeps a team that isn't trapped to its lawful route, however long", async () => {
  const drive = await driveWithClosures(town, [point(2000, 0)], [100, 0], [0, 100]);
  expect(drive).toMatchObject({ seconds: 280, metres: 900 + 1900 });
});

describe("a scene on a one-way whose way in is closed", () => {
  it("is reached from the other end", async () => {
    expect(await driveWithClosures(town, [ahead], [1500, 0], [800, 0])).toEqual({
      seconds: 50 + 72,
      metres: 700,
      shortM: 0,
      path: "1500 0, 1000 0, 800 0",
    });
  });

  it("is reached so by a team that has to back out first", async () => {
    expect(await driveWithClosures(town, [ahead], [100, 0], [800, 0])).toMatchObject({
      seconds: 36 + 200 + 72,
      shortM: 0,
    });
  });

  it("is walked to when it lies just behind the closure", async () => {
    expect(await driveWithClosures(town, [ahead], [100, 0], [550, 0])).toMatchObject({ metres: 399, shortM: 51 });
  });
});
