import type { DateOrder, LonLat } from "@gripboard/contract";
import type { Findings } from "../input/findings.ts";
import { checkLimit } from "../input/limit.ts";
import { Pacer } from "../input/pacer.ts";
import { parseTime, type WrittenTime } from "../time/written-time.ts";
import { CAUSES } from "./causes.ts";
import { type Draft, settleTimes } from "./log-times.ts";
import { type Motion, motionOf } from "./motion.ts";
import { FIXES, type LogFix } from "./track-log.ts";

export type LogPoint = {
  location: LonLat | null;
  /** As written, or as milliseconds since 1970. */
  time: string | number;
  row: number;
  motion?: Motion;
  team?: string | null;
  /** The offset that a column's name gives to times without one. */
  offsetMs?: number | undefined;
  /** A point by itself. Beside a track it is a marker, such as "Start", and no fix. */
  isLoose?: boolean;
  /** Shown when the position is no good. */
  writtenPosition?: string;
};

/** Takes the points of any format, and applies the rules that all share. */
export class LogBuilder {
  readonly #tracked: Draft[] = [];
  readonly #loose: Draft[] = [];

  constructor(readonly findings: Findings) {}

  add(point: LogPoint): void {
    const { location, row, team } = point;
    const written = String(point.time).trim();
    const time = timeOf(point);
    if (written === "") this.findings.skip(CAUSES.noTime, row);
    else if (!time) this.findings.skip(CAUSES.badTime, row, written);
    else if (!location) this.findings.skip(CAUSES.badPosition, row, point.writtenPosition);
    else {
      const fix: LogFix = { location, atMs: time.ms, row, ...motionOf(point.motion ?? {}) };
      if (team) fix.team = team;
      (point.isLoose ? this.#loose : this.#tracked).push({ fix, time, written });
      checkLimit(FIXES, this.#tracked.length + this.#loose.length);
    }
  }

  /** Gives one fix for each team and instant, sorted by time. */
  async finish(timeZone: string, dateOrder?: DateOrder): Promise<LogFix[]> {
    const hasTrack = this.#tracked.length > 0;
    if (hasTrack) for (const { fix } of this.#loose) this.findings.skip(CAUSES.waypoint, fix.row);
    const fixes = await settleTimes(hasTrack ? this.#tracked : this.#loose, timeZone, this.findings, dateOrder);

    const pacer = new Pacer();
    const kept: LogFix[] = [];
    let teamsAtInstant = new Set<string | undefined>();
    // The sort is stable, so the first in the file stays ahead of its repeats.
    for (const fix of fixes.sort((a, b) => a.atMs - b.atMs)) {
      if (fix.atMs !== kept.at(-1)?.atMs) teamsAtInstant = new Set();
      if (teamsAtInstant.has(fix.team)) this.findings.skip(CAUSES.repeated, fix.row);
      else kept.push(fix);
      teamsAtInstant.add(fix.team);
      if (pacer.isDue) await pacer.rest();
    }
    return kept;
  }
}

function timeOf({ time, offsetMs }: LogPoint): WrittenTime | null {
  if (typeof time === "number") return { ms: time, hasZone: true };
  const parsed = parseTime(time);
  if (!parsed || parsed.hasZone || offsetMs === undefined) return parsed;
  const shifted = { ms: parsed.ms - offsetMs, hasZone: true };
  return parsed.monthFirstMs === undefined ? shifted : { ...shifted, monthFirstMs: parsed.monthFirstMs - offsetMs };
}
