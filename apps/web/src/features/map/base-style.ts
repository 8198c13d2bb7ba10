import { MAX_TILE_ZOOM, type MapLayer, MIN_PLACES_ZOOM } from "@gripboard/contract";
import type {
  ExpressionSpecification,
  LayerSpecification,
  StyleSpecification,
  VectorSourceSpecification,
} from "maplibre-gl";
import { extraLayer, extraSource } from "./extra-layers.ts";
import { labelLayers } from "./label-layers.ts";
import type { Palette } from "./palette.ts";

/** Street widths in pixels at zoom 12 and 18. The least important streets come first, so they are drawn underneath. */
const STREETS = [
  { classes: ["service", "track"], widths: [0.2, 7], major: false },
  { classes: ["minor"], widths: [0.8, 17], major: false },
  { classes: ["tertiary"], widths: [1.8, 22], major: false },
  { classes: ["secondary"], widths: [2.4, 25], major: true },
  { classes: ["primary", "trunk", "motorway"], widths: [3.4, 30], major: true },
] as const;

const from = (layer: string) => ({ source: "base", "source-layer": layer });

const classIs = (classes: readonly string[]): ExpressionSpecification => ["in", ["get", "class"], ["literal", classes]];

const width = (at12: number, at18: number): ExpressionSpecification => [
  "interpolate",
  ["exponential", 1.5],
  ["zoom"],
  6,
  at12 / 4,
  12,
  at12,
  18,
  at18,
];

const ROUND = { "line-cap": "round", "line-join": "round" } as const;

function groundLayers(palette: Palette): LayerSpecification[] {
  const land = (classes: string[], colour: string): LayerSpecification => ({
    id: `land-${classes[0]}`,
    type: "fill",
    ...from("land"),
    filter: classIs(classes),
    paint: { "fill-color": colour },
  });
  return [
    { id: "ground", type: "background", paint: { "background-color": palette.ground } },
    land(["farmland"], palette.farmland),
    land(["residential"], palette.residential),
    land(["industrial"], palette.industrial),
    land(["grass", "park"], palette.grass),
    land(["forest"], palette.forest),
    {
      id: "waterway",
      type: "line",
      ...from("waterway"),
      paint: { "line-color": palette.water, "line-width": width(0.7, 6) },
    },
    { id: "water", type: "fill", ...from("water"), paint: { "fill-color": palette.water } },
    { id: "building", type: "fill", ...from("building"), paint: { "fill-color": palette.building } },
  ];
}

function trafficLayers(palette: Palette): LayerSpecification[] {
  const streets = (part: "edge" | "surface") =>
    STREETS.map(({ classes, widths: [near, close], major }): LayerSpecification => {
      const paint =
        part === "edge"
          ? {
              "line-color": major ? palette.majorEdge : palette.streetEdge,
              "line-width": width(near + 0.9, close + 2.5),
            }
          : { "line-color": major ? palette.major : palette.street, "line-width": width(near, close) };
      return {
        id: `${classes[0]}-${part}`,
        type: "line",
        ...from("street"),
        filter: classIs(classes),
        layout: ROUND,
        paint,
      };
    });
  return [
    {
      id: "path",
      type: "line",
      ...from("street"),
      filter: classIs(["path"]),
      paint: { "line-color": palette.path, "line-width": width(0.4, 2), "line-dasharray": [2, 2] },
    },
    ...streets("edge"),
    ...streets("surface"),
    { id: "rail", type: "line", ...from("rail"), paint: { "line-color": palette.rail, "line-width": width(1.6, 4.5) } },
    {
      id: "rail-dashes",
      type: "line",
      ...from("rail"),
      minzoom: 12,
      filter: classIs(["rail"]),
      paint: { "line-color": palette.halo, "line-width": width(0.7, 2.5), "line-dasharray": [5, 5] },
    },
  ];
}

const tileSource = (part: string, version: string): VectorSourceSpecification => ({
  type: "vector",
  tiles: [`${location.origin}/api/tiles/{z}/{x}/{y}?part=${part}&v=${version}`],
  maxzoom: MAX_TILE_ZOOM,
});

export const baseStyle = (
  palette: Palette,
  versions: { base: string; places: string },
  hiddenPlaceTypes: string[],
  extras: MapLayer[],
): StyleSpecification => ({
  version: 8,
  sources: {
    ...Object.fromEntries(extras.map((layer) => [`extra-${layer.id}`, extraSource(layer)])),
    base: tileSource("base", versions.base),
    places: { ...tileSource("places", versions.places), minzoom: MIN_PLACES_ZOOM },
  },
  layers: [
    ...groundLayers(palette),
    ...trafficLayers(palette),
    ...extras.map(extraLayer),
    ...labelLayers(palette, hiddenPlaceTypes),
  ],
});
