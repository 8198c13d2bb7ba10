import type { LonLat } from "@gripboard/contract";
import { cleanText } from "../../input/clean-text.ts";
import type { OsmElement, Tags } from "../element.ts";
import type { Address, District, Landmark, Place } from "../map-item.ts";
import { nameOf, otherNamesOf } from "./names.ts";
import { isSet, tagTable } from "./tag-table.ts";

export type Site = Address | Place | Landmark;

const placeOf = tagTable<Pick<Place, "type" | "service">>([
  [{ type: "station", service: "fire" }, "amenity", "fire_station"],
  [{ type: "station", service: "police" }, "amenity", "police"],
  [{ type: "station", service: "medical" }, "emergency", "ambulance_station"],
  [{ type: "hospital", service: null }, "amenity", "hospital"],
  [{ type: "hospital", service: null }, "healthcare", "hospital"],
  [{ type: "school", service: null }, "amenity", "school kindergarten college"],
  [{ type: "care-home", service: null }, "amenity", "nursing_home retirement_home"],
  [{ type: "care-home", service: null }, "social_facility", "nursing_home assisted_living group_home hospice"],
  [{ type: "hydrant", service: null }, "emergency", "fire_hydrant"],
  [{ type: "open-water", service: null }, "emergency", "suction_point fire_water_pond"],
  [{ type: "cistern", service: null }, "emergency", "water_tank"],
]);

const LANDMARK_KEYS = "amenity shop tourism leisure historic office craft healthcare man_made building".split(" ");

const isOtherLandmark = tagTable([
  [true, "railway", "station halt tram_stop"],
  [true, "public_transport", "station"],
  [true, "highway", "bus_stop motorway_junction services rest_area"],
  [true, "aeroway", "aerodrome heliport terminal"],
  [true, "natural", "water wood beach peak"],
  [true, "landuse", "cemetery allotments forest industrial commercial retail recreation_ground"],
  [true, "waterway", "lock_gate weir dam dock"],
  [true, "power", "plant substation"],
  [true, "place", "square locality farm isolated_dwelling island islet"],
]);

const placeClass = tagTable<District["class"]>([
  ["city", "place", "city"],
  ["town", "place", "town"],
  ["village", "place", "village hamlet"],
  ["suburb", "place", "suburb borough"],
  ["neighbourhood", "place", "neighbourhood quarter"],
]);

/** Level 8 is the municipality in most countries. */
const administrativeClass = tagTable<District["class"]>([
  ["town", "admin_level", "8"],
  ["suburb", "admin_level", "9 10"],
  ["neighbourhood", "admin_level", "11 12"],
]);

export const districtClassOf = (tags: Tags) =>
  placeClass(tags) ?? (tags.get("boundary") === "administrative" ? administrativeClass(tags) : null);

function landmarkName(tags: Tags): string | null {
  // On a bridge or in a tunnel, `name` is the street's name, so the structure has a tag of its own.
  const crossing = cleanText(tags.get("bridge:name") ?? tags.get("tunnel:name"));
  if (crossing || !tags.has("name")) return crossing;
  return LANDMARK_KEYS.some((key) => isSet(tags, key)) || isOtherLandmark(tags) ? nameOf(tags) : null;
}

export const isSite = (tags: Tags) => tags.has("addr:housenumber") || !!placeOf(tags) || !!landmarkName(tags);

/** `addressTags` are those of the relation that gives a house its street. */
export function sitesOf({ type, id, tags }: OsmElement, location: LonLat, addressTags?: Tags): Site[] {
  const addresses = addressesOf(addressTags ? new Map([...addressTags, ...tags]) : tags, location);
  const place = placeOf(tags);
  if (place) {
    const details = {
      name: nameOf(tags),
      ...otherNamesOf(tags),
      ...(place.type === "hospital" && emergencyCareOf(tags)),
    };
    return [...addresses, { kind: "place", sourceKey: `${type[0]}${id}`, ...place, ...details, location }];
  }
  const name = landmarkName(tags);
  if (!name) return addresses;
  return [...addresses, { kind: "landmark", name, ...(name === nameOf(tags) && otherNamesOf(tags)), location }];
}

function emergencyCareOf(tags: Tags): Pick<Place, "hasEmergencyDepartment"> {
  const emergency = tags.get("emergency");
  return emergency === "yes" || emergency === "no" ? { hasEmergencyDepartment: emergency === "yes" } : {};
}

function addressesOf(tags: Tags, location: LonLat): Address[] {
  const numbers = cleanText(tags.get("addr:housenumber"));
  const street = numbers && (cleanText(tags.get("addr:street")) ?? cleanText(tags.get("addr:place")));
  if (!numbers || !street) return [];
  const postcode = cleanText(tags.get("addr:postcode"));
  const city = cleanText(tags.get("addr:city"));
  // One building may list several numbers, and a caller gives just one of them.
  const houseNumbers = new Set(numbers.split(/;|,(?= ?\d)/).flatMap((number) => number.trim() || []));
  return [...houseNumbers].map((houseNumber) => ({ kind: "address", street, houseNumber, postcode, city, location }));
}
