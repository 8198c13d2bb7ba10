import type { LonLat } from "@gripboard/contract";
import { locationOf } from "../coordinates/location.ts";
import { decimalOf, textOf } from "../input/values.ts";
import { isInstant, parseTime } from "../time/written-time.ts";
import { type Motion, motionOf } from "../tracks/motion.ts";

/** `query` comes without its question mark. */
export type TrackerRequest = { query: string; contentType: string; body: Buffer; nowMs: number };

/** A heartbeat has neither `fix` nor `fault`. `atMs` is the time of arrival where the report has no usable one. */
export type TrackerReport = {
  fix?: { location: LonLat; atMs: number } & Motion;
  fault?: "no-position" | "bad-position" | "bad-time" | "marked-invalid" | "unreadable";
  sos: boolean;
  atMs: number;
  batteryPercent?: number;
};

/** What a phone sent, with the units converted and nothing checked. A heartbeat has no `position`. */
type Sent = {
  position: { lon: unknown; lat: unknown } | null;
  time: unknown;
  motion: Motion;
  batteryPercent: number;
  alarms?: unknown[];
  isMarkedInvalid?: boolean;
};

export const unreadable = (nowMs: number): TrackerReport => ({ fault: "unreadable", sos: false, atMs: nowMs });

export function reportOf(sent: Sent, nowMs: number): TrackerReport {
  const sentAtMs = isBlank(sent.time) ? nowMs : instantOf(textOf(sent.time).trim());
  const report: TrackerReport = {
    sos: sent.alarms?.some((alarm) => /\bsos\b/i.test(textOf(alarm))) ?? false,
    atMs: isInstant(sentAtMs) ? sentAtMs : nowMs,
  };
  if (sent.batteryPercent >= 0 && sent.batteryPercent <= 100) report.batteryPercent = Math.round(sent.batteryPercent);
  if (!sent.position) return report;

  const { lon, lat } = sent.position;
  const location = locationOf(decimalOf(lon), decimalOf(lat));
  if (sent.isMarkedInvalid) return { ...report, fault: "marked-invalid" };
  if (!location) return { ...report, fault: isBlank(lon) || isBlank(lat) ? "no-position" : "bad-position" };
  if (!isInstant(sentAtMs)) return { ...report, fault: "bad-time" };
  return { fix: { location, atMs: sentAtMs, ...motionOf(sent.motion) }, ...report };
}

export const isBlank = (value: unknown) => value === undefined || value === null || value === "";

/** An offset's plus sign turns into a space when a client puts it in a URL as it is. */
const LOST_PLUS = /(:\d\d(?:\.\d{1,9})?) (\d\d(?::?\d\d)?)$/;

/** A time without a zone is taken as UTC. */
function instantOf(text: string): number {
  const count = decimalOf(text);
  // A phone whose clock was never set says 0.
  if (count === 0) return Number.NaN;
  if (!Number.isNaN(count)) return Math.round(count < 2 ** 31 ? count * 1000 : count);
  const time = parseTime(text.replace(LOST_PLUS, "$1+$2"));
  return time && time.monthFirstMs === undefined ? time.ms : Number.NaN;
}
