import { type Instant, instantAt } from "@gripboard/contract";
import type { Knex } from "knex";
import { Temporal } from "temporal-polyfill";

const isDay = (text: string) => !text.includes("T");

const startOfDayMs = (day: string, timeZone: string, days = 0) =>
  Temporal.PlainDate.from(day).add({ days }).toZonedDateTime(timeZone).epochMilliseconds;

/** Keeps a query between two instants or dates. A date stands for the whole of that day. */
export function whereBetween(
  query: Knex.QueryBuilder,
  column: string,
  { from, to }: { from?: Instant; to?: Instant },
  timeZone: string,
): void {
  if (from) query.where(column, ">=", isDay(from) ? instantAt(startOfDayMs(from, timeZone)) : from);
  if (to) query.where(column, "<=", isDay(to) ? instantAt(startOfDayMs(to, timeZone, 1) - 1) : to);
}
