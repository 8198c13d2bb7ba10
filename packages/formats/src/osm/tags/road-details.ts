import type { LonLat } from "@gripboard/contract";
import { lineLengthM } from "@gripboard/temporal";
import type { Tags } from "../element.ts";
import type { Road, SizeLimits } from "../map-item.ts";
import { isFerry, isForEmergencies } from "./access.ts";
import { roadNumbersOf } from "./names.ts";
import { kmPerHOf, metresOf, secondsOf, tonnesOf } from "./quantities.ts";
import { isSet } from "./tag-table.ts";

/** On a main road, a small `width` is that of one lane, or a mistake. */
const MAIN_ROAD = /^(motorway|trunk|primary|secondary|tertiary)/;

/** A limit that doesn't hold for those who need to be there protects no bridge, and only keeps lorries away. */
const isExempt = (tags: Tags, key: string) =>
  tags.get(`${key}:emergency`) === "none" ||
  /^(none|no) ?@ ?\(?(destination|delivery|emergency)/.test(tags.get(`${key}:conditional`) ?? "");

/** The limits of a road or a barrier. A way that is meant for emergency vehicles only has its physical ones. */
export function sizeLimitsOf(tags: Tags): SizeLimits {
  const isSigned = !isForEmergencies(tags);
  const signed = (key: string) => (isSigned && !isExempt(tags, key) ? tags.get(key) : undefined);
  const isLane = tags.has("highway") && !tags.has("barrier") && !MAIN_ROAD.test(tags.get("highway") ?? "");
  const candidates = {
    maxHeightM: [tags.get("maxheight:physical"), tags.get("maxheight")].map(metresOf),
    maxWidthM: [tags.get("maxwidth:physical"), signed("maxwidth"), isLane ? signed("width") : undefined].map(metresOf),
    // The vehicles of the emergency services have two axles.
    maxWeightT: [tonnesOf(signed("maxweight")), 2 * (tonnesOf(signed("maxaxleload")) ?? 0)],
  };
  const limits = Object.entries(candidates).map(([name, values]) => [
    name,
    Math.min(...values.map((value) => value || Infinity)),
  ]);
  return Object.fromEntries(limits.filter(([, limit]) => limit !== Infinity));
}

function structureOf(tags: Tags): Road["structure"] {
  if (isFerry(tags)) return "ferry";
  if (isSet(tags, "tunnel") && tags.get("tunnel") !== "building_passage") return "tunnel";
  return isSet(tags, "bridge") ? "bridge" : null;
}

function ferrySpeedKmPerH(tags: Tags, line: LonLat[]): number | undefined {
  const seconds = secondsOf(tags.get("duration"));
  const metres = lineLengthM(line);
  return seconds && (3.6 * metres) / seconds;
}

const MAX_LEVEL = 9;

/** `line` is the way, as far as the file has it. */
export function roadDetailsOf(tags: Tags, line: LonLat[]) {
  const structure = structureOf(tags);
  const layer = Number.parseInt(tags.get("layer") ?? "", 10);
  const usualLevel = structure === "bridge" ? 1 : structure === "tunnel" ? -1 : 0;
  return {
    ...sizeLimitsOf(tags),
    roadNumbers: structure === "ferry" ? [] : roadNumbersOf(tags),
    structure,
    level: Math.abs(layer) <= MAX_LEVEL ? layer : usualLevel,
    speedKmPerH: (structure === "ferry" ? ferrySpeedKmPerH(tags, line) : kmPerHOf(tags.get("maxspeed"))) || null,
  };
}
