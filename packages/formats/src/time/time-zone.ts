import { type Instant, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { Temporal } from "temporal-polyfill";

/* In this file, `localMs` is a date and time on a zone's clocks, counted in milliseconds since 1970 as if it were UTC. */

const NS_PER_MS = 1e6;

const zonedAt = (atMs: number, timeZone: string) =>
  Temporal.Instant.fromEpochMilliseconds(atMs).toZonedDateTimeISO(timeZone);

/** A local time that occurs twice gives the first instant. One that the clocks skip is moved forward by the gap. */
export function instantOfLocalTime(localMs: number, timeZone: string): Instant {
  return instantAt(zonedAt(localMs, "UTC").toPlainDateTime().toZonedDateTime(timeZone).epochMilliseconds);
}

/** The instant at which a day such as `2026-03-01` starts or ends in a time zone. */
export function edgeOfDay(day: string, edge: "start" | "end", timeZone: string): Instant {
  const date = Temporal.PlainDate.from(day).add({ days: edge === "end" ? 1 : 0 });
  return instantAt(date.toZonedDateTime(timeZone).epochMilliseconds);
}

/** A zone's UTC offsets before and after one day. If they differ, `transitionMs` is the instant of the change. */
type DayOffsets = { beforeMs: number; afterMs: number; transitionMs: number };

/**
 * Converts many local times of one zone to instants. Temporal is too slow to ask for each row of a large file, so the
 * offsets are cached for each day.
 */
export class LocalTimeConverter {
  readonly #offsetsByDay = new Map<number, DayOffsets>();

  constructor(private readonly timeZone: string) {}

  /** Returns two instants, earliest first, in the hour that autumn repeats, and none in the hour that spring skips. */
  instantsAt(localMs: number): number[] {
    const day = Math.floor(localMs / DAY_MS);
    const offsets = this.#offsetsByDay.get(day) ?? this.#offsetsAround(day);
    this.#offsetsByDay.set(day, offsets);

    const earlierMs = localMs - offsets.beforeMs;
    const laterMs = localMs - offsets.afterMs;
    const instants = earlierMs < offsets.transitionMs ? [earlierMs] : [];
    if (laterMs >= offsets.transitionMs) instants.push(laterMs);
    return instants;
  }

  /** No offset is as large as a day, so the UTC days on either side cover the whole local day. */
  #offsetsAround(day: number): DayOffsets {
    const from = zonedAt((day - 1) * DAY_MS, this.timeZone);
    const to = zonedAt((day + 2) * DAY_MS, this.timeZone);
    const transition = from.offsetNanoseconds === to.offsetNanoseconds ? null : from.getTimeZoneTransition("next");
    return {
      beforeMs: from.offsetNanoseconds / NS_PER_MS,
      afterMs: to.offsetNanoseconds / NS_PER_MS,
      transitionMs: (transition ?? to).epochMilliseconds,
    };
  }
}
