import type { LonLat } from "@gripboard/contract";
import { locationOf } from "../coordinates/location.ts";
import { asText, parseDecimal } from "../input/values.ts";
import { isValidInstant, parseTime } from "../time/parse-time.ts";
import { type Motion, motionOf } from "../tracks/motion.ts";

/** `query` comes without its question mark. */
export type TrackerRequest = { query: string; contentType: string; body: Buffer; nowMs: number };

/** A heartbeat has neither `fix` nor `fault`. `atMs` is the time of arrival where the report has no usable one. */
export type TrackerReport = {
  fix?: { location: LonLat; atMs: number; accuracyM?: number } & Motion;
  fault?: "no-position" | "bad-position" | "bad-time" | "marked-invalid" | "unreadable";
  sos: boolean;
  atMs: number;
  batteryPercent?: number;
};

/** What a phone sent, with the units converted and nothing checked. A heartbeat has no `position`. */
type RawReport = {
  position: { lon: unknown; lat: unknown } | null;
  time: unknown;
  motion: Motion;
  accuracyM: number;
  batteryPercent: number;
  alarms?: unknown[];
  isMarkedInvalid?: boolean;
};

export const unreadableReport = (nowMs: number): TrackerReport => ({ fault: "unreadable", sos: false, atMs: nowMs });

export function reportOf(raw: RawReport, nowMs: number): TrackerReport {
  const sentAtMs = isBlank(raw.time) ? nowMs : parseTimestamp(asText(raw.time).trim());
  const report: TrackerReport = {
    sos: raw.alarms?.some((alarm) => /\bsos\b/i.test(asText(alarm))) ?? false,
    atMs: isValidInstant(sentAtMs) ? sentAtMs : nowMs,
  };
  if (raw.batteryPercent >= 0 && raw.batteryPercent <= 100) report.batteryPercent = Math.round(raw.batteryPercent);
  if (!raw.position) return report;

  const { lon, lat } = raw.position;
  const location = locationOf(parseDecimal(lon), parseDecimal(lat));
  if (raw.isMarkedInvalid) return { ...report, fault: "marked-invalid" };
  if (!location) return { ...report, fault: isBlank(lon) || isBlank(lat) ? "no-position" : "bad-position" };
  if (!isValidInstant(sentAtMs)) return { ...report, fault: "bad-time" };
  // Phones send 0 or -1 for an accuracy that they don't know.
  const accuracy = raw.accuracyM > 0 && { accuracyM: raw.accuracyM };
  return { fix: { location, atMs: sentAtMs, ...motionOf(raw.motion), ...accuracy }, ...report };
}

export const isBlank = (value: unknown) => value === undefined || value === null || value === "";

/** An offset's plus sign turns into a space when a client puts it in a URL as it is. */
const LOST_PLUS = /(:\d\d(?:\.\d{1,9})?) (\d\d(?::?\d\d)?)$/;

/** A time without a zone is taken as UTC. */
function parseTimestamp(text: string): number {
  const count = parseDecimal(text);
  // A phone whose clock was never set sends 0.
  if (count === 0) return Number.NaN;
  if (!Number.isNaN(count)) return Math.round(count < 2 ** 31 ? count * 1000 : count);
  const time = parseTime(text.replace(LOST_PLUS, "$1+$2"));
  return time && time.monthFirstMs === undefined ? time.ms : Number.NaN;
}
