import type { Instant } from "@gripboard/contract";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@gripboard/temporal";

/** The date and the time of day that the clocks of a zone show at an instant: `2026-03-01` and `14:30:00`. */
export function wallClockAt(atMs: number, timeZone: string): [date: string, time: string] {
  const [date = "", time = ""] = new Date(atMs).toLocaleString("sv-SE", { timeZone }).split(" ");
  return [date, time];
}

/**
 * The instant at which a zone's clocks show a date and a typed time (`14:30`, `1430`, `9.05:10`). The hour that comes
 * twice in autumn is read as the first, and the one that spring skips is no time.
 */
export function instantOnWallClock(date: string, typed: string, timeZone: string): Instant | null {
  const [, hours, minutes, seconds = "00"] = /^(\d{1,2})[:.]?(\d\d)(?:[:.](\d\d))?$/.exec(typed.trim()) ?? [];
  const wanted = `${date}T${hours?.padStart(2, "0")}:${minutes}:${seconds}`;
  const asUtcMs = Date.parse(`${wanted}Z`);
  if (Number.isNaN(asUtcMs)) return null;

  const shownAt = (ms: number) => wallClockAt(ms, timeZone).join("T");
  const offsetAt = (ms: number) => Date.parse(`${shownAt(ms)}Z`) - ms;
  const found = [-DAY_MS, DAY_MS]
    .map((shift) => asUtcMs - offsetAt(asUtcMs + shift))
    .find((ms) => shownAt(ms) === wanted);
  return found === undefined ? null : new Date(found).toISOString();
}

/** A time that is only just on the wrong side of now is a slip, and not meant for another day. */
const SLIP_MS = { ahead: 30 * MINUTE_MS, behind: 3 * HOUR_MS };

/** The day of the next or the last time that the clocks show a typed time: at 23:50, `00:30` ahead is tomorrow. */
export function likeliestDate(typed: string, lies: "ahead" | "behind", nowMs: number, timeZone: string): string {
  const [today] = wallClockAt(nowMs, timeZone);
  const sign = lies === "ahead" ? 1 : -1;
  const awayMs = Date.parse(instantOnWallClock(today, typed, timeZone) ?? "") - nowMs;
  return awayMs * sign < -SLIP_MS[lies]
    ? new Date(Date.parse(today) + sign * DAY_MS).toISOString().slice(0, 10)
    : today;
}
