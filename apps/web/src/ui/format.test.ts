import { expect, it } from "vitest";
import { formatDistance, formatDuration } from "./format.ts";

it("writes durations without ever showing 60 seconds or a minus sign", () => {
  expect([-3, 5, 59.6, 185, 3599.7, 3845].map(formatDuration)).toEqual([
    "0:00",
    "0:05",
    "1:00",
    "3:05",
    "1:00:00",
    "1:04:05",
  ]);
});

it("writes distances in the reader's notation", () => {
  expect([formatDistance(604, "en"), formatDistance(996, "en"), formatDistance(2449, "nl")]).toEqual([
    "600 m",
    "1.0 km",
    "2,4 km",
  ]);
});
