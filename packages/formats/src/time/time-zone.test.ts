import { expect, it } from "vitest";
import { edgeOfDay, instantOfLocalTime, LocalTimeConverter } from "./time-zone.ts";

const localMs = (text: string) => Date.parse(`${text}Z`);

it.each([
  ["Europe/Amsterdam", "2026-07-01T12:00", ["2026-07-01T10:00"]],
  ["Europe/Amsterdam", "2026-03-29T02:30", []],
  ["Europe/Amsterdam", "2026-10-25T02:30", ["2026-10-25T00:30", "2026-10-25T01:30"]],
  // Lord Howe Island moves its clocks by half an hour.
  ["Australia/Lord_Howe", "2026-04-05T01:45", ["2026-04-04T14:45", "2026-04-04T15:15"]],
  // Morocco leaves UTC+1 for only five weeks, around Ramadan.
  ["Africa/Casablanca", "2024-03-25T12:00", ["2024-03-25T12:00"]],
])("finds when the clocks of %s showed %s", (timeZone, local, instants) => {
  expect(new LocalTimeConverter(timeZone).instantsAt(localMs(local))).toEqual(instants.map(localMs));
});

it("moves a local time that spring skips forward", () => {
  expect(instantOfLocalTime(localMs("2026-03-29T02:30"), "Europe/Amsterdam")).toBe("2026-03-29T01:30:00.000Z");
});

it("starts a day at one o'clock where the clocks skip midnight", () => {
  expect(edgeOfDay("2024-09-08", "start", "America/Santiago")).toBe("2024-09-08T04:00:00.000Z");
  expect(edgeOfDay("2024-09-08", "end", "America/Santiago")).toBe("2024-09-09T03:00:00.000Z");
});
