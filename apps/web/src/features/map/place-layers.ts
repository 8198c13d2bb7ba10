import { type Lookups, PLACE_LAYERS, type PlaceLayer, type ValueOf } from "@gripboard/contract";

const layerOf = ({ code, concern, suppliesWater }: ValueOf<"place-types">) =>
  suppliesWater ? "water" : (PLACE_LAYERS.find((layer) => layer === code) ?? concern);

export const typesIn = (lists: Lookups, layer: PlaceLayer): string[] =>
  lists["place-types"].filter((type) => layerOf(type) === layer).map(({ code }) => code);
