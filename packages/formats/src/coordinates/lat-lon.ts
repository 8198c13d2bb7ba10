import type { LonLat } from "@gripboard/contract";
import { parseDecimal } from "../input/values.ts";
import { locationOf } from "./location.ts";

/** A device without a fix reports 0,0, so that is no location. */
export function locationOfLatLon(lat: unknown, lon: unknown): LonLat | null {
  const location = locationOf(parseDecimal(lon), parseDecimal(lat));
  return location?.some(Boolean) ? location : null;
}

/** Reads a list of numbers with the latitude first, as GML and CAP write it. It is empty if any of them is unusable. */
export function parseLatLonList(text: string, dimensions = 2): LonLat[] {
  const numbers = text.split(/[\s,]+/).filter(Boolean);
  const positions: LonLat[] = [];
  for (let index = 0; index < numbers.length; index += dimensions) {
    const position = locationOfLatLon(numbers[index], numbers[index + 1]);
    if (!position) return [];
    positions.push(position);
  }
  return positions;
}
