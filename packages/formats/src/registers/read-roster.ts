import { type Instant, message } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import type { ReadContext } from "../tables/read-context.ts";
import { hasMonthFirst } from "../time/date-order.ts";
import { type ParsedTime, parseTime } from "../time/parse-time.ts";
import { instantOfLocalTime } from "../time/time-zone.ts";
import { type RegisterEntry, readRegister } from "./read-register.ts";

export type RosterEntry = Pick<RegisterEntry, "row" | "values"> & {
  startsAt: Instant | null;
  endsAt: Instant | null;
  qualifications: string[] | undefined;
};

const LATEST_MS = Date.UTC(2200, 0);

/** A date without a time stands for the start of that day as `from`, and for its end as `to`. */
const parseEdge = (text: string, edge: "from" | "to"): ParsedTime | null =>
  parseTime(text) ?? parseTime(`${text} ${edge === "from" ? "00:00" : "24:00"}`);

/** Reads who is in which team, and who is on call when. `timeZone` is for times without one. */
export async function readRoster(file: Buffer, timeZone: string, context: ReadContext): Promise<RosterEntry[]> {
  const entries = await readRegister(file, "rosters", context);
  const edges = ["from", "to"] as const;
  const times = entries.flatMap(({ row, values }) =>
    edges.flatMap((edge) => {
      const rawText = values[edge] ?? "";
      const time = parseEdge(rawText, edge);
      return time ? { row, rawText, time } : [];
    }),
  );
  const isMonthFirst = hasMonthFirst(times, ({ row }) => row, context.options.dateOrder);

  /** Gives undefined for a cell that can't be read. */
  function instantOf(text: string | undefined, edge: "from" | "to"): Instant | null | undefined {
    if (!text) return null;
    const time = parseEdge(text, edge);
    const ms = (isMonthFirst ? (time?.monthFirstMs ?? time?.ms) : time?.ms) ?? Number.NaN;
    if (!(ms > DAY_MS && ms < LATEST_MS)) return undefined;
    return instantOfLocalTime(ms, time?.hasZone ? "UTC" : timeZone);
  }

  return entries.flatMap(({ row, values }) => {
    const [startsAt, endsAt] = edges.map((edge) => instantOf(values[edge], edge));
    if (startsAt === undefined || endsAt === undefined) {
      const written = String(startsAt === undefined ? values.from : values.to).slice(0, 60);
      context.diagnostics.reject(row, "row-refused", {
        what: message("the-row"),
        reason: message("not-a-time", { written }),
      });
      return [];
    }
    const names = values.qualifications?.split(/[,;|\n]/).flatMap((name) => name.trim() || []);
    return { row, values, startsAt, endsAt, qualifications: names && [...new Set(names)] };
  });
}
