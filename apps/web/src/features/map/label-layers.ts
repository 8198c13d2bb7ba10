import type { ExpressionSpecification, SymbolLayerSpecification } from "maplibre-gl";
import { FONT, type Palette } from "./palette.ts";

type Label = Pick<SymbolLayerSpecification, "minzoom" | "maxzoom" | "filter" | "layout"> & { colour: string };

/** MapLibre places the labels of later layers first, so the most important layers come last. */
export function labelLayers(palette: Palette, hiddenPlaceTypes: string[]): SymbolLayerSpecification[] {
  const label = (id: string, layer: string, { colour, layout, ...rest }: Label): SymbolLayerSpecification => ({
    id,
    type: "symbol",
    source: layer === "place" ? "places" : "base",
    "source-layer": layer,
    ...rest,
    layout: {
      "text-field": ["get", "name"],
      "text-font": FONT.regular,
      "text-size": 11,
      "text-max-width": 8,
      ...layout,
    },
    paint: { "text-color": colour, "text-halo-color": palette.halo, "text-halo-width": 1.2 },
  });
  // A station's class ends in its service, as in `station-fire`, which is dropped here to get the place type.
  const type: ExpressionSpecification = [
    "case",
    ["==", ["slice", ["get", "class"], 0, 8], "station-"],
    "station",
    ["get", "class"],
  ];
  const isShown: ExpressionSpecification = ["!", ["in", type, ["literal", hiddenPlaceTypes]]];
  const alongLine = { "symbol-placement": "line", "symbol-spacing": 350, "text-max-angle": 30 } as const;

  return [
    label("house-numbers", "address", { minzoom: 16.5, colour: palette.faintText, layout: { "text-size": 10 } }),
    label("landmarks", "landmark", { minzoom: 15.5, colour: palette.faintText }),
    label("water-names", "waterway", {
      minzoom: 12,
      colour: palette.waterText,
      layout: { ...alongLine, "text-letter-spacing": 0.1 },
    }),
    label("street-names", "street", { minzoom: 14, colour: palette.text, layout: alongLine }),
    label("main-street-names", "street", {
      minzoom: 12,
      colour: palette.text,
      filter: ["in", ["get", "class"], ["literal", ["motorway", "trunk", "primary", "secondary"]]],
      layout: { ...alongLine, "text-font": FONT.medium },
    }),
    label("places", "place", {
      minzoom: 14,
      colour: palette.text,
      filter: isShown,
      layout: {
        "icon-image": ["concat", "place/", ["get", "class"]],
        "text-anchor": "top",
        "text-offset": [0, 1],
        "text-optional": true,
      },
    }),
    label("hospitals", "place", {
      maxzoom: 14,
      colour: palette.text,
      filter: ["all", isShown, ["==", type, "hospital"]],
      layout: { "icon-image": "place/hospital", "text-field": "" },
    }),
    label("districts", "district", {
      maxzoom: 15.5,
      colour: palette.faintText,
      layout: {
        "text-font": FONT.medium,
        "text-size": ["match", ["get", "class"], ["city", "town"], 14, "village", 12, 10],
        "text-transform": "uppercase",
        "text-letter-spacing": 0.1,
      },
    }),
  ];
}
