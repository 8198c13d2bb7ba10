import type { LonLat } from "@gripboard/contract";
import proj4 from "proj4";
import { locationOf } from "./location.ts";

/**
 * The Dutch national grid RD (EPSG:28992), accurate to half a metre. Another definition that is in circulation has
 * different rotations, and is 170 m off.
 */
const rd = proj4(
  "+proj=sterea +lat_0=52.15616055555555 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel " +
    "+towgs84=565.4171,50.3319,465.5524,-0.398957,0.343988,-1.8774,4.0725 +units=m +no_defs",
);

/** The area in which RD is valid. In that area x is less than y, so a pair may be typed in either order. */
const WESTERN_EDGE_M = -7000;
const MAX_X_M = 300_000;
const MIN_Y_M = 289_000;
const MAX_Y_M = 629_000;

/** The westernmost point of the Netherlands has x = 13,500, so a shorter number is a postcode or a house number. */
const MIN_X_M = 10_000;

const METRES = String.raw`(\d{2,3}[. ]\d{3}(?:,\d+)?|\d{5,6}(?:[.,]\d+)?)(?: ?m)?`;
const LABEL = "(?:[xy] ?[:=]? ?)?";
const PAIR = new RegExp(`^(?:rd ?:? ?)?${LABEL}${METRES}(?: ?[,;/-] ?| )${LABEL}${METRES}$`, "i");

const parseMetres = (text: string) => Number(text.replace(/^(\d{2,3})[. ]/, "$1").replace(",", "."));

export function parseRd(text: string): LonLat | null {
  const [, first, second] = PAIR.exec(text) ?? [];
  if (!first || !second) return null;
  const [x = 0, y = 0] = [parseMetres(first), parseMetres(second)].sort((a, b) => a - b);
  return x < MIN_X_M ? null : locationOfRd(x, y);
}

/** No pair of numbers is valid both in degrees and in RD, so the values show which of the two is meant. */
export const locationOfDegreesOrRd = (x: number, y: number) => locationOf(x, y) ?? locationOfRd(x, y);

/**
 * Converts to RD in metres, or returns null outside the grid. Millimetres are kept, so that converting back gives the
 * same seven decimals.
 */
export function rdOf(location: LonLat): [x: number, y: number] | null {
  const [x = Number.NaN, y = Number.NaN] = rd.forward(location).map((metres) => Math.round(metres * 1000) / 1000);
  return isOnGrid(x, y) ? [x, y] : null;
}

const isOnGrid = (x: number, y: number) => x >= WESTERN_EDGE_M && x <= MAX_X_M && y >= MIN_Y_M && y <= MAX_Y_M;

function locationOfRd(x: number, y: number): LonLat | null {
  if (!isOnGrid(x, y)) return null;
  const location = rd.inverse({ x, y });
  return locationOf(location.x, location.y);
}
