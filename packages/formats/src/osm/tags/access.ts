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
 * Paths that count as roads only if they are tagged for emergency vehicles or cars. Steps aren't listed, because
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
  "customers",
  "agricultural",
  "forestry",
]);
const CAR_KEYS = ["motorcar", "motor_vehicle"];
const BUS_KEYS = ["bus", "psv"];
const HEAVY_KEYS = ["hgv", "goods", "agricultural", "forestry"];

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

const valuesOf = (tags: Tags, key: string) => tags.get(key)?.split(";", 10) ?? [];

const allowsAny = (tags: Tags, keys: string[]) =>
  keys.some((key) => valuesOf(tags, key).some((value) => ACCESS_ALLOWED.has(value.trim())));

export const isForEmergencies = (tags: Tags): boolean =>
  allowsAny(tags, ["emergency"]) ||
  tags.get("service") === "emergency_access" ||
  ["access", "vehicle", ...CAR_KEYS].some((key) => tags.get(key)?.includes("emergency"));

export const isFerry = (tags: Tags): boolean => tags.get("route") === "ferry";

/** Most ferries that say nothing of cars take none. */
const carriesCars = (tags: Tags) =>
  allowsAny(tags, ["vehicle", "hgv", ...CAR_KEYS]) ||
  (ROAD_CLASSES.has(tags.get("ferry") ?? "") && CAR_KEYS.every((key) => tags.get(key) !== "no"));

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
  if (isFerry(tags)) return carriesCars(tags) ? "service" : null;
  const roadClass =
    ROAD_CLASSES.get(highway) ?? (allowsAny(tags, CAR_KEYS) ? EMERGENCY_ONLY_CLASSES.get(highway) : null);
  if (isForEmergencies(tags)) return roadClass ?? EMERGENCY_ONLY_CLASSES.get(highway) ?? null;
  if (!roadClass || tags.get("smoothness") === "impassable" || tags.get("impassable") === "yes") return null;
  if (highway === "pedestrian" && tags.get("indoor") === "yes") return null;
  // Before `highway=busway` existed, bus lanes were mapped as service roads.
  if (highway === "service" && BUS_KEYS.some((key) => tags.get(key) === "designated")) return "busway";
  return roadClass !== "busway" && isClosed(tags) ? null : roadClass;
}

function directionOf(tags: Tags) {
  const ownDirection = ["emergency", ...CAR_KEYS]
    .map((key) => DIRECTIONS.get(tags.get(`oneway:${key}`) ?? ""))
    .find(Boolean);
  if (ownDirection) return ownDirection;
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
  if (!FIXED_BARRIERS.has(barrier)) return false;
  if ([barrier, `${barrier}:installation`].some((key) => MOVABLE.has(tags.get(key) ?? ""))) return false;
  // A bus trap only lets wide vehicles through, so it stops an ambulance or a police car.
  const isTrap = barrier === "bus_trap" || barrier === "sump_buster";
  return !allowsAny(tags, isTrap ? CAR_KEYS : [...CAR_KEYS, ...BUS_KEYS]);
}
