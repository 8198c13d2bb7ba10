import { z } from "zod";
import { location, point } from "./geometry.ts";
import { errorText } from "./messages/field-errors.ts";
import { id, name, text } from "./values.ts";

export const PLACE_LAYERS = ["water", "risk", "vulnerable", "hospital", "shelter", "station"] as const;
export type PlaceLayer = (typeof PLACE_LAYERS)[number];

const zoom = z.number().min(0).max(19);

const layers = z
  .array(z.union([z.enum(PLACE_LAYERS), id]))
  .max(100)
  .describe("The visible layers: place layers by name, and extra layers by id");
export type LayerKey = z.infer<typeof layers>[number];

/** A setting that is null falls back from the region to the user, and from the user to the site. */
export const mapSettings = z
  .object({ view: z.object({ location: point, zoom }).nullable(), layers: layers.nullable() })
  .meta({ id: "MapSettings" });
export type MapSettings = z.infer<typeof mapSettings>;

export const newMapSettings = z.strictObject({
  view: z.strictObject({ location, zoom }).nullable().default(null),
  layers: layers.nullable().default(null),
});

const tileZoom = z.int().min(0).max(24);

export const mapLayerFields = z.strictObject({
  name,
  url: text(2000)
    .regex(/^https?:\/\/[^\s/@]+(\/\S*)?$/i, errorText("expected-layer-address"))
    .describe("A tile URL with {z}, {x} and {y} in it, or the URL of a WMS"),
  wmsLayers: text(500).min(1).nullable().describe("For a WMS: the names of its layers, with commas between"),
  credit: name.nullable(),
  minZoom: tileZoom,
  maxZoom: tileZoom,
  opacity: z.number().min(0.1).max(1),
  active: z.boolean().describe("Whether the maps offer it"),
});

export const mapLayer = z.object({ id, ...mapLayerFields.shape }).meta({ id: "MapLayer" });
export type MapLayer = z.infer<typeof mapLayer>;
