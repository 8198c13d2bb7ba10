import type { LonLat } from "@gripboard/contract";
import { locationOf } from "../../coordinates/location.ts";
import { decimalOf } from "../../input/values.ts";
import { fullYear, midnightMs } from "../../time/written-date.ts";
import { clockMs } from "../../time/written-time.ts";
import { KNOT_M_PER_S, type Motion } from "../motion.ts";

/** `clockMs` is the UTC time of day and `dateMs` its midnight. Either is NaN where it is missing or can't be read. */
export type Sentence = {
  clock: string;
  clockMs: number;
  dateMs: number;
  /** Absent from a sentence that only tells the time. */
  position?: { location: LonLat | null; isVoid: boolean; motion?: Motion };
};

/** A talker that starts with P is a vendor's own: `$PGRMC` is no RMC. */
export const SENTENCE = /\$([A-OQ-Z][A-Z](RMC|GGA|GLL|ZDA),[^*$]{0,200})(?:\*([\dA-F]{2}))?/gi;

export function hasChecksum(body: string, checksum: string): boolean {
  let sum = 0;
  for (let index = 0; index < body.length; index++) sum ^= body.charCodeAt(index);
  return sum === Number.parseInt(checksum, 16);
}

/** Null where fields are missing, as in a line that was cut off. */
export function parseSentence(type: string, body: string): Sentence | null {
  const fields = body.split(",").map((field) => field.trim().toUpperCase());
  const at = (index: number) => fields[index] ?? "";
  const timeAt = (index: number, dateMs = Number.NaN) => ({ clock: at(index), clockMs: clockOf(at(index)), dateMs });
  const locationAt = (index: number) =>
    locationOf(degreesOf(at(index + 2), at(index + 3), "E", "W"), degreesOf(at(index), at(index + 1), "N", "S"));

  if (type === "RMC" && fields.length > 10) {
    const [, day, month, year = ""] = /^(\d\d)(\d\d)(\d\d)$/.exec(at(9)) ?? [];
    const isVoid = at(2) === "V" || at(12) === "N";
    // Until it has a fix, a receiver counts from a date of its maker's choosing.
    const dateMs = isVoid ? Number.NaN : midnightMs(fullYear(year), Number(month), Number(day));
    const motion = { speedMPerS: decimalOf(at(7)) * KNOT_M_PER_S, headingDeg: decimalOf(at(8)) };
    return { ...timeAt(1, dateMs), position: { location: locationAt(3), isVoid, motion } };
  }
  if (type === "GGA" && fields.length > 6) {
    return { ...timeAt(1), position: { location: locationAt(2), isVoid: at(6) === "0" } };
  }
  if (type === "GLL" && fields.length > 4) {
    return { ...timeAt(5), position: { location: locationAt(1), isVoid: at(6) === "V" || at(7) === "N" } };
  }
  if (type !== "ZDA" || fields.length < 6) return null;
  return timeAt(1, midnightMs(fullYear(at(4)), Number(at(3)), Number(at(2))));
}

function clockOf(text: string): number {
  const [, hours, minutes, seconds] = /^(\d\d)(\d\d)(\d\d(?:\.\d*)?)$/.exec(text) ?? [];
  return clockMs(Number(hours), Number(minutes), Number(seconds));
}

/** Degrees and minutes run together: 5200.678 is 52° 0.678′. */
function degreesOf(text: string, hemisphere: string, plus: string, minus: string): number {
  const [, degrees, minutes] = /^(\d{0,3})([0-5]\d(?:\.\d*)?)$/.exec(text) ?? [];
  const size = Number(degrees) + Number(minutes) / 60;
  if (hemisphere === minus) return -size;
  return hemisphere === plus ? size : Number.NaN;
}
