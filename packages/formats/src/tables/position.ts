import type { LonLat } from "@gripboard/contract";
import type { FileCoordinates } from "../coordinates/file-coordinates.ts";
import { parseCoordinates } from "../coordinates/parse-coordinates.ts";
import { parseDecimal } from "../input/values.ts";

const WKT_POINT = /(?:^|[\s;,])point ?(?:z|m|zm)? ?\( ?(\S{1,40}) (\S{1,40})(?: \S{1,40}){0,2} ?\)$/i;

/** Open data portals write a point in brackets under its address, with the latitude first. */
export const POINT_AFTER_ADDRESS = /\( ?(-?\d{1,2}\.\d{1,20}°?, ?-?\d{1,3}\.\d{1,20}°?) ?\)$/;

const PAIR = /^(-?[\d.]{1,30})(?: ?[,;] ?| )(-?[\d.]{1,30})$/;

/** Matches metres with a thousands separator: 447.457,9 or 447,457.9 or 447 457,9. */
const WITH_THOUSANDS_SEPARATOR = /^(\d{1,3})[.,'’\s](\d{3}(?:[.,]\d+)?)$/;

const parseMetres = (text: string) => parseDecimal(text.replace(WITH_THOUSANDS_SEPARATOR, "$1$2"));
const hasDegreeSignOrHemisphere = (text: string) => /[°º]|^[nsewzo]|[nsewzo]$/i.test(text);

export function locationOfCells(x: string, y: string, coordinates: FileCoordinates): LonLat | null {
  const plain = coordinates.locationOf(parseDecimal(x), parseDecimal(y));
  if (plain) return plain;
  if (hasDegreeSignOrHemisphere(x) && hasDegreeSignOrHemisphere(y)) return parseCoordinates(`${y}; ${x}`);

  const first = parseMetres(x);
  const second = parseMetres(y);
  // A pair such as "4.357" and "52.011" is in degrees, although it looks like metres with a thousands separator.
  const isDegrees = [x, y].some((text) => Math.abs(parseDecimal(text)) < 10);
  return isDegrees || Math.max(first, second) <= 180 ? null : coordinates.locationInEitherOrder(first, second);
}

/** WKT and a pair in a grid have x first. Anything else is read as a person would type it, with the latitude first. */
export function locationOfPointCell(cell: string, coordinates: FileCoordinates): LonLat | null {
  const text = cell.replace(/\s+/g, " ");
  const [, x, y] = WKT_POINT.exec(text) ?? [];
  if (x && y) return coordinates.locationOf(parseDecimal(x), parseDecimal(y));
  const [, first = "", second = ""] = PAIR.exec(text) ?? [];
  const isGrid = Math.abs(Number(first)) > 1000 && Math.abs(Number(second)) > 1000;
  if (isGrid) return coordinates.locationInEitherOrder(Number(first), Number(second));
  return parseCoordinates(POINT_AFTER_ADDRESS.exec(text)?.[1] ?? cell);
}
