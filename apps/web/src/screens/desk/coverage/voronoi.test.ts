import { distanceM } from "@gripboard/temporal";
import { expect, it } from "vitest";
import { voronoiAreas } from "./voronoi.ts";

const BOX = [4, 59.9, 4.4, 60.1];

it("draws the border where two teams are equally far in metres, and not in degrees", () => {
  const a = [4.1, 59.95];
  const b = [4.3, 60.05];
  const [first, second] = voronoiAreas([a, b], BOX);
  const border = first.filter((corner) => second.some((other) => distanceM(corner, other) < 1));
  expect(border.length).toBeGreaterThanOrEqual(2);
  for (const corner of border) expect(distanceM(corner, a) / distanceM(corner, b)).toBeCloseTo(1, 2);
});

it("gives teams at one station one area, and no teams none", () => {
  expect([
    voronoiAreas(
      [
        [4.1, 60],
        [4.1, 60],
      ],
      BOX,
    ).length,
    voronoiAreas([], BOX).length,
  ]).toEqual([1, 0]);
});
