import { z } from "zod";
import { errorText } from "../platform/messages/field-errors.ts";

const timeOfDay = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d$/, errorText("expected-time-of-day"));

export const weeklyHours = z.strictObject({
  days: z.array(z.int().min(1).max(7)).min(1).max(7).describe("The days on which it begins. Monday is 1"),
  from: timeOfDay,
  to: timeOfDay.describe("On the next day, unless it is later than `from`"),
});
export type WeeklyHours = z.infer<typeof weeklyHours>;

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

type WallClock = { minute: number; day: number; time: string; format: Intl.DateTimeFormat };

/** Reading a zone's clock is slow, and thousands of teams ask for the same minute. */
const wallClocks = new Map<string, WallClock>();

function wallClockAt(atMs: number, timeZone: string): WallClock {
  const minute = Math.floor(atMs / 60_000);
  const last = wallClocks.get(timeZone);
  if (last?.minute === minute) return last;
  const format =
    last?.format ??
    new Intl.DateTimeFormat("en", { timeZone, weekday: "short", hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
  const parts = Object.fromEntries(format.formatToParts(atMs).map(({ type, value }) => [type, value]));
  const clock = {
    minute,
    format,
    day: WEEKDAYS.indexOf(parts.weekday ?? "") + 1,
    time: `${parts.hour}:${parts.minute}`,
  };
  wallClocks.set(timeZone, clock);
  return clock;
}

export function isWithinHours({ days, from, to }: WeeklyHours, atMs: number, timeZone: string): boolean {
  const { day, time } = wallClockAt(atMs, timeZone);
  if (from < to) return days.includes(day) && time >= from && time < to;
  const dayBefore = day === 1 ? 7 : day - 1;
  return (days.includes(day) && time >= from) || (days.includes(dayBefore) && time < to);
}
