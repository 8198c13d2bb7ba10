import { expect, it } from "vitest";
import { instantOnWallClock } from "./zoned-time.ts";

it.each([
  ["2026-01-10", "1430", "2026-01-10T13:30:00.000Z"],
  ["2026-07-10", "9.05:10", "2026-07-10T07:05:10.000Z"],
  ["2026-07-10", "0:15", "2026-07-09T22:15:00.000Z"],
  ["2026-10-25", "02:30", "2026-10-25T00:30:00.000Z"],
  ["2026-03-29", "02:30", null],
  ["2026-01-10", "25:00", null],
  ["", "14:30", null],
])("reads %s %s in Amsterdam as %s", (date, time, instant) => {
  expect(instantOnWallClock(date, time, "Europe/Amsterdam")).toBe(instant);
});
