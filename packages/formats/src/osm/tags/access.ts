// Decides where an emergency vehicle can drive. It may ignore access signs, but not barriers or one-way traffic.
import type { RoadClass } from "@gripboard/contract";
import type { Tags } from "../element.ts";

export type RoadAccess = { roadClass: RoadClass; forward: boolean; backward: boolean };

const ROAD_CLASSES = new Map<string, RoadClass>([
  ["motorway", "motorway"],
  ["trunk", "trunk"],
  ["primary", "primary"],
  ["secondary", "secondary"],
  ["tertiary", "tertiary"],
  ["motorway_link", "link"],
  ["trunk_link", "link"],
  ["primary_link", "link"],
  ["secondary_link", "link"],
  ["tertiary_link", "link"],
  ["busway", "busway"],
  ["unclassified", "unclassified"],
  ["road", "unclassified"],
  ["residential", "residential"],
  ["service", "service"],
  ["living_street", "living-street"],
  ["pedestrian", "living-street"],
  ["track", "track"],
]);

/**
 * Paths that count as roads only if they are tagged for emergency vehicles. Steps aren't listed, because
 * `emergency=yes` on steps marks a fire escape.
 */
const EMERGENCY_ONLY_CLASSES = new Map<string, RoadClass>([
  ["footway", "living-street"],
  ["cycleway", "living-street"],
  ["path", "track"],
  ["bridleway", "track"],
  ["bus_guideway", "busway"],
]);

const FIXED_BARRIERS = new Set(
  `block bollard jersey_barrier wall retaining_wall fence guard_rail hedge ditch log debris planter tank_trap bus_trap
   sump_buster cycle_barrier motorcycle_barrier stile horse_stile kissing_gate wicket_gate turnstile
   full-height_turnstile`.split(/\s+/),
);

const MOVABLE = new Set(["removable", "rising", "foldable", "retractable", "flexible", "openable"]);
const ACCESS_ALLOWED = new Set([
  "yes",
  "designated",
  "official",
  "permissive",
  "destination",
  "delivery",
  "private",
  "permit",
]);
const CAR_KEYS = ["motorcar", "motor_vehicle"];
const BUS_KEYS = ["bus", "psv"];
const HEAVY_KEYS = ["hgv", "goods", "agricultural", "forestry"];

/** An ambulance is about this wide. */
const MIN_WIDTH_M = 2;

const DIRECTIONS = new Map<string, "forward" | "backward" | "both">([
  ["yes", "forward"],
  ["true", "forward"],
  ["1", "forward"],
  ["-1", "backward"],
  ["reverse", "backward"],
  ["no", "both"],
  ["false", "both"],
  ["0", "both"],
  ["alternating", "both"],
]);

const allowsAny = (tags: Tags, keys: string[]) => keys.some((key) => ACCESS_ALLOWED.has(tags.get(key) ?? ""));
const isForEmergencies = (tags: Tags) => allowsAny(tags, ["emergency"]) || tags.get("service") === "emergency_access";

/** A width in feet or another unit gives NaN, so it never closes a road. */
const isTooNarrow = (tags: Tags) =>
  ["maxwidth:physical", "maxwidth"].some((key) => Number(tags.get(key)?.replace(/ ?m$/, "") || NaN) < MIN_WIDTH_M);

/** `access=no` without an exception for any motor vehicle is how mappers mark a road that is really shut. */
const isClosed = (tags: Tags) =>
  tags.get("access") === "no" && !allowsAny(tags, ["vehicle", "taxi", ...CAR_KEYS, ...BUS_KEYS, ...HEAVY_KEYS]);

export function roadAccessOf(tags: Tags): RoadAccess | null {
  const roadClass = roadClassOf(tags);
  const direction = roadClass && directionOf(tags);
  if (!roadClass || !direction) return null;
  return { roadClass, forward: direction !== "backward", backward: direction !== "forward" };
}

function roadClassOf(tags: Tags): RoadClass | null {
  const highway = tags.get("highway") ?? "";
  if (tags.get("area") === "yes" || tags.get("emergency") === "no") return null;
  const roadClass = ROAD_CLASSES.get(highway);
  if (isForEmergencies(tags)) return roadClass ?? EMERGENCY_ONLY_CLASSES.get(highway) ?? null;
  if (!roadClass || isTooNarrow(tags) || tags.get("smoothness") === "impassable") return null;
  if (highway === "pedestrian" && tags.get("indoor") === "yes") return null;
  // Before `highway=busway` existed, bus lanes were mapped as service roads.
  if (highway === "service" && BUS_KEYS.some((key) => tags.get(key) === "designated")) return "busway";
  return roadClass !== "busway" && isClosed(tags) ? null : roadClass;
}

function directionOf(tags: Tags) {
  const emergencyDirection = DIRECTIONS.get(tags.get("oneway:emergency") ?? "");
  if (emergencyDirection) return emergencyDirection;
  // A reversible lane is left out, because its direction depends on the time of day.
  if (tags.get("oneway") === "reversible") return null;

  const isImplied =
    /^(roundabout|circular)$/.test(tags.get("junction") ?? "") || /^motorway/.test(tags.get("highway") ?? "");
  const direction = DIRECTIONS.get(tags.get("oneway") ?? "") ?? (isImplied ? "forward" : "both");
  if (direction === "both") return direction;
  return hasContraflowBusLane(tags, direction === "forward" ? "backward" : "forward") ? "both" : direction;
}

function hasContraflowBusLane(tags: Tags, against: "forward" | "backward"): boolean {
  return (
    ["busway", "busway:left", "busway:right"].some((key) => tags.get(key)?.startsWith("opposite")) ||
    BUS_KEYS.some(
      (key) =>
        tags.get(`oneway:${key}`) === "no" ||
        Number(tags.get(`lanes:${key}:${against}`)) > 0 ||
        allowsAny(tags, [`${key}:${against}`]),
    )
  );
}

export function isBlockingBarrier(tags: Tags): boolean {
  const barrier = tags.get("barrier");
  if (barrier === undefined || barrier === "no" || isForEmergencies(tags)) return false;
  if (tags.get("emergency") === "no" || tags.get("locked") === "yes") return true;
  if (!FIXED_BARRIERS.has(barrier)) return isTooNarrow(tags);
  if ([barrier, `${barrier}:installation`].some((key) => MOVABLE.has(tags.get(key) ?? ""))) return false;
  // A bus trap only lets wide vehicles through, so it stops an ambulance or a police car.
  const isTrap = barrier === "bus_trap" || barrier === "sump_buster";
  return !allowsAny(tags, isTrap ? CAR_KEYS : [...CAR_KEYS, ...BUS_KEYS]);
}
