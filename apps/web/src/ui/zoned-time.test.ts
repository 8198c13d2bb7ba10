import { expect, it } from "vitest";
import { instantOnWallClock, likeliestDate } from "./zoned-time.ts";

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

it("takes a bare time for its next or its last occurrence, across midnight", () => {
  const dateOf = (typed, direction, now) => likeliestDate(typed, direction, Date.parse(now), "Europe/Amsterdam");
  expect(dateOf("00:30", "future", "2026-12-31T22:50:00Z")).toBe("2027-01-01");
  expect(dateOf("23:40", "future", "2026-12-31T22:50:00Z")).toBe("2026-12-31");
  expect(dateOf("23:40", "past", "2026-12-31T23:10:00Z")).toBe("2026-12-31");
  expect(dateOf("19:30", "past", "2026-12-24T17:56:00Z")).toBe("2026-12-24");
  expect(dateOf("", "past", "2026-12-31T23:10:00Z")).toBe("2027-01-01");
});
