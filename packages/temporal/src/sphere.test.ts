import { expect, it } from "vitest";
import { along, between, distanceM, headingDeg } from "./sphere.ts";

it("measures Amersfoort to the Westertoren as the national grid does, within 0.5%", () => {
  const gridM = Math.hypot(155_000 - 120_700.723, 463_000 - 487_525.501);
  expect(distanceM([5.38720621, 52.1551744], [4.88352559, 52.37453253]) / gridM).toBeCloseTo(1, 2);
});

it("takes the short way across the date line", () => {
  expect(between([179, 0], [-179, 0], 0.75)).toEqual([-179.5, 0]);
  expect(headingDeg([179, 0], [-179, 0])).toBe(90);
});

it("walks along a line and stops at its end", () => {
  const line = [
    [0, 0],
    [0, 1],
    [0, 3],
  ];
  expect(along(line, 2 * 111_195)[1]).toBeCloseTo(2, 4);
  expect(along(line, 1e9)).toEqual([0, 3]);
});
