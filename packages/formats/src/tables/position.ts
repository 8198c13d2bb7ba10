import type { LonLat } from "@gripboard/contract";
import { parseCoordinates } from "../coordinates/parse-coordinates.ts";
import { locationOfDegreesOrRd } from "../coordinates/rd.ts";
import { decimalOf } from "../input/values.ts";

const WKT_POINT = /^(?:srid=\d+;)?point ?(?:z|m|zm)? ?\( ?(\S{1,40}) (\S{1,40})(?: \S{1,40}){0,2} ?\)$/i;

/** RD metres as a spreadsheet groups them: 447.457,9 or 447,457.9 or 447 457,9. */
const GROUPED = /^(\d{1,3})[.,'’\s](\d{3}(?:[.,]\d+)?)$/;

const metresOf = (text: string) => decimalOf(text.replace(GROUPED, "$1$2"));
const isMarked = (text: string) => /[°º]|^[nsewzo]|[nsewzo]$/i.test(text);

export function locationOfCells(x: string, y: string): LonLat | null {
  const plain = locationOfDegreesOrRd(decimalOf(x), decimalOf(y));
  if (plain) return plain;
  if (isMarked(x) && isMarked(y)) return parseCoordinates(`${y}; ${x}`);

  // On the grid x is always less than y, so swapped columns can be put right.
  const first = metresOf(x);
  const second = metresOf(y);
  const least = Math.min(first, second);
  const most = Math.max(first, second);
  // "52.011" is a latitude, however much it looks like grouped metres.
  const isDegrees = [x, y].some((text) => Math.abs(decimalOf(text)) < 10);
  return isDegrees || most <= 180 ? null : locationOfDegreesOrRd(least, most);
}

/** WKT has x first. Anything else is read as a person would type it, with the latitude first. */
export function locationOfPointCell(text: string): LonLat | null {
  const [, x, y] = WKT_POINT.exec(text.replace(/\s+/g, " ")) ?? [];
  return x && y ? locationOfDegreesOrRd(decimalOf(x), decimalOf(y)) : parseCoordinates(text);
}
