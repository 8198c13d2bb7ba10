import { type Instant, instantAt } from "@gripboard/contract";
import { DAY_MS, HOUR_MS } from "@gripboard/temporal";
import { ZoneClock } from "./zone-clock.ts";

const clocks = new Map<string, ZoneClock>();

/** When a zone's clocks show a time. One that spring skips, as midnight is in some zones, is an hour later. */
export function instantShown(shownMs: number, timeZone: string): Instant {
  const clock = clocks.get(timeZone) ?? new ZoneClock(timeZone);
  clocks.set(timeZone, clock);
  return instantAt(clock.instantsAt(shownMs)[0] ?? clock.instantsAt(shownMs + HOUR_MS)[0] ?? shownMs);
}

/** `day` is as `2026-03-01`. */
export const edgeOfDay = (day: string, edge: "start" | "end", timeZone: string): Instant =>
  instantShown(Date.parse(day) + (edge === "end" ? DAY_MS : 0), timeZone);
