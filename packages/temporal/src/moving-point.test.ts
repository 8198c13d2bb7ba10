import { expect, it } from "vitest";
import { locate } from "./moving-point.ts";

const minutes = (count) => count * 60_000;
const first = { atMs: 0, location: [4, 52] };

it("moves along the straight line between two samples", () => {
  const next = { atMs: minutes(4), location: [5, 54] };
  expect(locate(minutes(1), first, next)).toEqual({ location: [4.25, 52.5], stale: false });
});

it("stays at the earlier sample, stale, across a gap of over five minutes", () => {
  const next = { atMs: minutes(5) + 1, location: [5, 54] };
  expect(locate(minutes(1), first, next)).toEqual({ location: [4, 52], stale: true });
  expect(locate(0, first, next)).toEqual({ location: [4, 52], stale: false });
});

it("stays at the last sample, and turns stale after five minutes", () => {
  expect(locate(minutes(5), first)).toEqual({ location: [4, 52], stale: false });
  expect(locate(minutes(5) + 1, first)).toEqual({ location: [4, 52], stale: true });
});
