import { FICTIONAL_TOWN } from "@gripboard/contract";
import { seededRandom } from "../random.ts";
import { featuresOf } from "./features.ts";
import { layOutTown } from "./layout.ts";
import { toOsmXml } from "./osm-xml.ts";

const SEED = 1953;

/**
 * The exercise's town as OSM XML, the same on every call. Its river, main roads and districts are drawn in `plan/`;
 * streets, houses and ditches are grown between them.
 */
export function generateTown(): string {
  return toOsmXml(featuresOf(layOutTown(seededRandom(SEED)), FICTIONAL_TOWN));
}
