import type { LonLat } from "@gripboard/contract";
import { decimalOf } from "../input/values.ts";
import { locationOf } from "./location.ts";

/** Tuples are `lon,lat,height` with blanks between them. Google Earth also takes blanks around the commas. */
const TUPLE = /[^\s,]+(?:\s{0,9},\s{0,9}[^\s,]+){0,3}/g;

/** Gives null for a tuple that is no position. */
export function* kmlCoordinates(text: string): Iterable<LonLat | null> {
  for (const [tuple] of text.matchAll(TUPLE)) {
    const [lon, lat, , surplus] = tuple.split(",");
    // A fourth number means decimal commas, and then the first two are halves of the longitude.
    yield surplus === undefined ? locationOf(decimalOf(lon), decimalOf(lat)) : null;
  }
}

/** A track's `coord` has blanks between its numbers, but some apps write commas, as in the rest of KML. */
export function locationOfKmlCoord(text: string): LonLat | null {
  const [lon, lat] = text.trim().split(/\s+/, 2);
  if (lat !== undefined && !lon?.endsWith(",")) return locationOf(decimalOf(lon), decimalOf(lat));
  const [location = null] = kmlCoordinates(text);
  return location;
}
