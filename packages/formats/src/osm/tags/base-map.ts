import type { Tags } from "../element.ts";
import type { Shape } from "../map-item.ts";
import { isSet, tagTable } from "./tag-table.ts";

export type Style = Pick<Shape, "layer" | "class">;

const streetClass = tagTable([
  ["motorway", "highway", "motorway motorway_link"],
  ["trunk", "highway", "trunk trunk_link"],
  ["primary", "highway", "primary primary_link"],
  ["secondary", "highway", "secondary secondary_link"],
  ["tertiary", "highway", "tertiary tertiary_link"],
  ["minor", "highway", "unclassified residential living_street road busway bus_guideway"],
  ["service", "highway", "service raceway escape"],
  ["track", "highway", "track construction"],
]);

/** Roads that are planned or gone, and the outlines of service areas, have a `highway` tag but aren't streets. */
const isNotAStreet = tagTable([[true, "highway", "proposed planned abandoned razed services rest_area"]]);

const waterwayClass = tagTable([
  ["river", "waterway", "river"],
  ["canal", "waterway", "canal"],
  ["stream", "waterway", "stream ditch drain"],
]);

const railClass = tagTable([
  ["rail", "railway", "rail narrow_gauge preserved"],
  ["tram", "railway", "tram light_rail subway monorail funicular"],
]);

const isWater = tagTable([
  [true, "natural", "water"],
  [true, "waterway", "riverbank dock"],
  [true, "landuse", "reservoir basin"],
]);

const landClass = tagTable([
  ["park", "leisure", "park garden playground pitch golf_course recreation_ground"],
  ["park", "landuse", "recreation_ground cemetery allotments village_green"],
  ["forest", "landuse", "forest"],
  ["forest", "natural", "wood scrub"],
  ["residential", "landuse", "residential"],
  ["industrial", "landuse", "industrial commercial retail railway port harbour"],
  ["farmland", "landuse", "farmland farm farmyard orchard vineyard greenhouse_horticulture plant_nursery"],
  ["grass", "landuse", "grass meadow"],
  ["grass", "natural", "grassland heath wetland"],
]);

const styled = (layer: Shape["layer"], name: string | null): Style[] => (name ? [{ layer, class: name }] : []);

/** A way can be two things at once, such as a street with a tram in it. */
export function lineStyles(tags: Tags): Style[] {
  const isStreet = isSet(tags, "highway") && !isNotAStreet(tags);
  return [
    ...styled("street", isStreet ? (streetClass(tags) ?? "path") : null),
    ...styled("waterway", waterwayClass(tags)),
    ...styled("rail", railClass(tags)),
  ];
}

export function areaStyle(tags: Tags): Style | null {
  if (tags.get("area") === "no") return null;
  if (isSet(tags, "building")) return { layer: "building", class: null };
  if (isWater(tags)) return { layer: "water", class: null };
  return styled("land", landClass(tags))[0] ?? null;
}
