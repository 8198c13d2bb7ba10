import type { LonLat } from "@gripboard/contract";
import { locationOf } from "../../coordinates/location.ts";
import { parseDecimal } from "../../input/values.ts";
import { fullYear, midnightMs } from "../../time/parse-date.ts";
import { timeOfDayMs } from "../../time/parse-time.ts";
import { KNOT_M_PER_S, type Motion } from "../motion.ts";

/** `timeOfDayMs` is the UTC time of day and `dateMs` the date's midnight. Either is NaN if it is missing or unreadable. */
export type Sentence = {
  rawTime: string;
  timeOfDayMs: number;
  dateMs: number;
  /** Absent from a sentence that only tells the time. */
  position?: { location: LonLat | null; isVoid: boolean; motion?: Motion };
};

/** Sentences that start with P are proprietary and don't match: `$PGRMC` is not an RMC sentence. */
export const SENTENCE = /\$([A-OQ-Z][A-Z](RMC|GGA|GLL|ZDA),[^*$]{0,200})(?:\*([\dA-F]{2}))?/gi;

export function hasChecksum(body: string, checksum: string): boolean {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return sum === Number.parseInt(checksum, 16);
}

/** Returns null if fields are missing, as in a truncated line. */
export function parseSentence(type: string, body: string): Sentence | null {
  const fields = body.split(",").map((field) => field.trim().toUpperCase());
  const field = (index: number) => fields[index] ?? "";
  const timeAt = (index: number, dateMs = Number.NaN) => ({
    rawTime: field(index),
    timeOfDayMs: parseTimeOfDay(field(index)),
    dateMs,
  });
  const locationAt = (index: number) =>
    locationOf(
      parseAngle(field(index + 2), field(index + 3), "E", "W"),
      parseAngle(field(index), field(index + 1), "N", "S"),
    );

  if (type === "RMC" && fields.length > 10) {
    const [, day, month, year = ""] = /^(\d\d)(\d\d)(\d\d)$/.exec(field(9)) ?? [];
    const isVoid = field(2) === "V" || field(12) === "N";
    // The date of a void fix is ignored, because a receiver without a fix counts from its factory date.
    const dateMs = isVoid ? Number.NaN : midnightMs(fullYear(year), Number(month), Number(day));
    const motion = { speedMPerS: parseDecimal(field(7)) * KNOT_M_PER_S, headingDeg: parseDecimal(field(8)) };
    return { ...timeAt(1, dateMs), position: { location: locationAt(3), isVoid, motion } };
  }
  if (type === "GGA" && fields.length > 6) {
    return { ...timeAt(1), position: { location: locationAt(2), isVoid: field(6) === "0" } };
  }
  if (type === "GLL" && fields.length > 4) {
    return { ...timeAt(5), position: { location: locationAt(1), isVoid: field(6) === "V" || field(7) === "N" } };
  }
  if (type !== "ZDA" || fields.length < 6) return null;
  return timeAt(1, midnightMs(fullYear(field(4)), Number(field(3)), Number(field(2))));
}

function parseTimeOfDay(text: string): number {
  const [, hours, minutes, seconds] = /^(\d\d)(\d\d)(\d\d(?:\.\d*)?)$/.exec(text) ?? [];
  return timeOfDayMs(Number(hours), Number(minutes), Number(seconds));
}

/** NMEA writes degrees and minutes as one number: 5200.678 is 52° 0.678′. */
function parseAngle(text: string, hemisphere: string, plus: string, minus: string): number {
  const [, degrees, minutes] = /^(\d{0,3})([0-5]\d(?:\.\d*)?)$/.exec(text) ?? [];
  const magnitude = Number(degrees) + Number(minutes) / 60;
  if (hemisphere === minus) return -magnitude;
  return hemisphere === plus ? magnitude : Number.NaN;
}
