import type { LonLat } from "@gripboard/contract";
import { parseCoordinates } from "../coordinates/parse-coordinates.ts";
import { locationOfDegreesOrRd } from "../coordinates/rd.ts";
import { parseDecimal } from "../input/values.ts";

const WKT_POINT = /^(?:srid=\d+;)?point ?(?:z|m|zm)? ?\( ?(\S{1,40}) (\S{1,40})(?: \S{1,40}){0,2} ?\)$/i;

/** Matches RD metres with a thousands separator: 447.457,9 or 447,457.9 or 447 457,9. */
const WITH_THOUSANDS_SEPARATOR = /^(\d{1,3})[.,'’\s](\d{3}(?:[.,]\d+)?)$/;

const parseMetres = (text: string) => parseDecimal(text.replace(WITH_THOUSANDS_SEPARATOR, "$1$2"));
const hasDegreeSignOrHemisphere = (text: string) => /[°º]|^[nsewzo]|[nsewzo]$/i.test(text);

export function locationOfCells(x: string, y: string): LonLat | null {
  const plain = locationOfDegreesOrRd(parseDecimal(x), parseDecimal(y));
  if (plain) return plain;
  if (hasDegreeSignOrHemisphere(x) && hasDegreeSignOrHemisphere(y)) return parseCoordinates(`${y}; ${x}`);

  // In RD, x is always less than y, so swapped columns can be corrected.
  const first = parseMetres(x);
  const second = parseMetres(y);
  const smaller = Math.min(first, second);
  const larger = Math.max(first, second);
  // A pair such as "4.357" and "52.011" is in degrees, although it looks like metres with a thousands separator.
  const isDegrees = [x, y].some((text) => Math.abs(parseDecimal(text)) < 10);
  return isDegrees || larger <= 180 ? null : locationOfDegreesOrRd(smaller, larger);
}

/** WKT has x first. Anything else is read as a person would type it, with the latitude first. */
export function locationOfPointCell(text: string): LonLat | null {
  const [, x, y] = WKT_POINT.exec(text.replace(/\s+/g, " ")) ?? [];
  return x && y ? locationOfDegreesOrRd(parseDecimal(x), parseDecimal(y)) : parseCoordinates(text);
}
