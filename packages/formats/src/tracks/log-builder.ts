import type { DateOrder, LonLat } from "@gripboard/contract";
import type { Diagnostics } from "../input/diagnostics.ts";
import { checkLimit } from "../input/limit.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { type ParsedTime, parseTime } from "../time/parse-time.ts";
import { resolveTimes, type UnresolvedFix } from "./log-times.ts";
import { type Motion, motionOf } from "./motion.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";
import { FIXES, type LogFix } from "./track-log.ts";

export type LogPoint = {
  location: LonLat | null;
  /** The time as the file has it, or in milliseconds since 1970. */
  time: string | number;
  row: number;
  motion?: Motion;
  team?: string | null;
  /** The offset that a column's name gives to times without one. */
  offsetMs?: number | undefined;
  /** True for a point outside any track. If the file also has a track, it is a marker such as "Start" and not a fix. */
  isStandalone?: boolean;
  /** The position as the file has it, to quote in the warning if it is invalid. */
  rawPosition?: string;
};

/** Collects the points of a log in any format, and applies the rules that all formats share. */
export class LogBuilder {
  readonly #trackPoints: UnresolvedFix[] = [];
  readonly #standalonePoints: UnresolvedFix[] = [];

  constructor(readonly diagnostics: Diagnostics) {}

  add(point: LogPoint): void {
    const { location, row, team } = point;
    const rawText = String(point.time).trim();
    const time = timeOf(point);
    if (rawText === "") this.diagnostics.skip(SKIP_REASONS.noTime, row);
    else if (!time) this.diagnostics.skip(SKIP_REASONS.badTime, row, rawText);
    else if (!location) this.diagnostics.skip(SKIP_REASONS.badPosition, row, point.rawPosition);
    else {
      const fix: LogFix = { location, atMs: time.ms, row, ...motionOf(point.motion ?? {}) };
      if (team) fix.team = team;
      (point.isStandalone ? this.#standalonePoints : this.#trackPoints).push({ fix, time, rawText });
      checkLimit(FIXES, this.#trackPoints.length + this.#standalonePoints.length);
    }
  }

  /** Gives one fix for each team and instant, sorted by time. */
  async finish(timeZone: string, dateOrder?: DateOrder): Promise<LogFix[]> {
    const hasTrack = this.#trackPoints.length > 0;
    if (hasTrack) for (const { fix } of this.#standalonePoints) this.diagnostics.skip(SKIP_REASONS.waypoint, fix.row);
    const fixes = await resolveTimes(
      hasTrack ? this.#trackPoints : this.#standalonePoints,
      timeZone,
      this.diagnostics,
      dateOrder,
    );

    const slicer = new TimeSlicer();
    const kept: LogFix[] = [];
    let teamsAtInstant = new Set<string | undefined>();
    // The sort is stable, so of several fixes at one instant the first in the file is kept.
    for (const fix of fixes.sort((a, b) => a.atMs - b.atMs)) {
      if (fix.atMs !== kept.at(-1)?.atMs) teamsAtInstant = new Set();
      if (teamsAtInstant.has(fix.team)) this.diagnostics.skip(SKIP_REASONS.duplicate, fix.row);
      else kept.push(fix);
      teamsAtInstant.add(fix.team);
      if (slicer.shouldYield) await slicer.yield();
    }
    return kept;
  }
}

function timeOf({ time, offsetMs }: LogPoint): ParsedTime | null {
  if (typeof time === "number") return { ms: time, hasZone: true };
  const parsed = parseTime(time);
  if (!parsed || parsed.hasZone || offsetMs === undefined) return parsed;
  const shifted = { ms: parsed.ms - offsetMs, hasZone: true };
  return parsed.monthFirstMs === undefined ? shifted : { ...shifted, monthFirstMs: parsed.monthFirstMs - offsetMs };
}
