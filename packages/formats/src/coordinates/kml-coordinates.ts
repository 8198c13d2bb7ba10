import type { LonLat } from "@gripboard/contract";
import { parseDecimal } from "../input/values.ts";
import { locationOf } from "./location.ts";

/** KML separates tuples of `lon,lat,height` by whitespace. Google Earth also accepts whitespace around the commas. */
const TUPLE = /[^\s,]+(?:\s{0,9},\s{0,9}[^\s,]+){0,3}/g;

/** Yields null for a tuple that isn't a valid position. */
export function* parseKmlCoordinates(text: string): Iterable<LonLat | null> {
  for (const [tuple] of text.matchAll(TUPLE)) {
    const [lon, lat, , fourth] = tuple.split(",");
    // A fourth number means that the file has decimal commas, so the first two numbers are both part of the longitude.
    yield fourth === undefined ? locationOf(parseDecimal(lon), parseDecimal(lat)) : null;
  }
}

/** A track's `coord` element separates its numbers by spaces, but some apps write commas, as in the rest of KML. */
export function locationOfKmlCoord(text: string): LonLat | null {
  const [lon, lat] = text.trim().split(/\s+/, 2);
  if (lat !== undefined && !lon?.endsWith(",")) return locationOf(parseDecimal(lon), parseDecimal(lat));
  const [location = null] = parseKmlCoordinates(text);
  return location;
}
