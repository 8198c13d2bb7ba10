import { type Box, type FoundAddress, type LonLat, pointAt } from "@gripboard/contract";
import { parseCoordinates } from "@gripboard/formats";
import { boxAt, gapM, middleOf } from "../boxes.ts";
import type { Hit } from "../score/hits.ts";
import { readGridReference } from "./grids.ts";
import { degreesInLink, hasLink } from "./links.ts";
import { findPlusCode, locationOfPlusCode } from "./plus-codes.ts";

/** The bounds of a map leave out its outermost roads. */
const MAP_MARGIN_M = 20_000;

type Surroundings = {
  maps: Box[];
  /** The middle of the desk's region. */
  near?: LonLat;
  findTown(text: string): LonLat | undefined;
};

const DEGREES_AMONG_WORDS = /(?<![\d.])-?\d{1,2}\.\d{3,}(?:[,;] ?| )-?\d{1,3}\.\d{3,}/;

const rounded = (degrees: number) => Math.round(degrees * 1e7) / 1e7;

/** Coordinates come before anything that is found by name. */
function hitAt([lon, lat]: LonLat, doubt?: FoundAddress["doubt"]): Hit {
  const label = `${lat.toFixed(5)}, ${lon.toFixed(5)}`;
  const found = { label, kind: "coordinates", location: pointAt([rounded(lon), rounded(lat)]) } as const;
  return { found: doubt ? { ...found, doubt } : found, cost: -2, isExact: !doubt };
}

/** The places that a text gives in figures: as coordinates, a link to a map, a grid reference or a Plus Code. */
export function findPasted(text: string, { maps, near, findTown }: Surroundings): Hit[] {
  const isOnMap = (location: LonLat) => maps.some((box) => gapM(box, boxAt(location)) <= MAP_MARGIN_M);
  const checked = (location: LonLat) => hitAt(location, maps.length > 0 && !isOnMap(location) ? "off-map" : undefined);

  const degrees = parseCoordinates((hasLink(text) && degreesInLink(text)) || text);
  if (degrees) {
    const swapped: LonLat = [degrees[1], degrees[0]];
    return [checked(degrees), ...(!isOnMap(degrees) && isOnMap(swapped) ? [hitAt(swapped, "swapped")] : [])];
  }

  const plusCode = findPlusCode(text);
  if (plusCode && !plusCode.isShort) return [checked(locationOfPlusCode(plusCode.code, [0, 0]))];
  if (plusCode) {
    const town = findTown(plusCode.rest);
    const references = town ? [town] : near ? [near] : maps.map(middleOf);
    const locations = references.map((reference) => locationOfPlusCode(plusCode.code, reference));
    const onMap = locations.filter(isOnMap);
    return onMap.length > 0
      ? onMap.map((location) => hitAt(location, town ? undefined : "guess"))
      : locations.map(checked);
  }

  const [pair = ""] = hasLink(text) ? [] : (DEGREES_AMONG_WORDS.exec(text) ?? []);
  if (pair && pair !== text) {
    const note = text.replace(pair, " ").replace(/^[\s:,;.]+|[\s:,;.]+$/g, "");
    return findPasted(pair, { maps, near, findTown }).map((hit) => ({
      ...hit,
      found: { ...hit.found, ...(note && { note }) },
    }));
  }

  return readGridReference(text)
    .sort((a, b) => Number(isOnMap(b)) - Number(isOnMap(a)))
    .map(checked);
}
