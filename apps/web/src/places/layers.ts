import type { ValueOf } from "@gripboard/contract";
import { useLookups } from "../server/lookups.ts";

export const LAYERS = ["water", "risk", "vulnerable", "hospital", "shelter", "station"] as const;
export type PlaceLayer = (typeof LAYERS)[number];

const layerOf = ({ code, concern, suppliesWater }: ValueOf<"place-types">) =>
  suppliesWater ? "water" : (LAYERS.find((layer) => layer === code) ?? concern);

/** Gives the types of place in a layer. */
export function useTypesIn(): (layer: PlaceLayer) => string[] {
  const types = useLookups().lists["place-types"];
  return (layer) => types.filter((type) => layerOf(type) === layer).map(({ code }) => code);
}
