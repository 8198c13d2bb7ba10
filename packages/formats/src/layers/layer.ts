import type { CoordinateSystem, FindDefinition } from "../coordinates/systems.ts";
import { FormatError } from "../format-error.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { asArray, asObject, isObject } from "../input/values.ts";

export type LayerFeature = { properties: object; geometry: unknown };

/** One layer of a GIS file. Its system and features are only read if it is chosen. */
export type Layer = {
  name: string;
  isEmpty: boolean;
  system(): Promise<CoordinateSystem | null>;
  features(): Iterable<LayerFeature>;
};

/** With `allLayers`, each feature gets the name of its layer in the property `layer`. */
export type LayerChoice = { sheet?: string; allLayers?: boolean; epsg?: number; findDefinition?: FindDefinition };

function inDegrees(geometry: unknown, system: CoordinateSystem): unknown {
  if (!isObject(geometry)) return null;
  const convert = (coordinates: unknown): unknown => {
    const [x, y] = asArray(coordinates);
    return typeof x === "number" ? system.locationOf(x, Number(y)) : asArray(coordinates).map(convert);
  };
  const { type, coordinates, geometries } = geometry;
  return geometries
    ? { type, geometries: asArray(geometries).map((each) => inDegrees(each, system)) }
    : { type, coordinates: convert(coordinates) };
}

/** GeoJSON is wordier than the binary formats, so it may be this many times as large as their limit. */
const GROWTH = 4;

/**
 * Turns layers into GeoJSON, so that they pass through the same readers as that. Feature 1 is on line 1. The figures
 * stay as they are if the user has named their system.
 */
export async function layersAsGeoJson(layers: Layer[], choice: LayerChoice, checkSize: (bytes: number) => void) {
  const { sheet, allLayers, epsg } = choice;
  const offered = allLayers ? layers : layers.filter(({ isEmpty }) => !isEmpty);
  const sheets = offered.map(({ name }) => name);
  const named = offered.filter(({ name }) => !sheet || name.toLowerCase() === sheet.toLowerCase());
  if (sheet && named.length === 0) throw new FormatError("file-no-such-sheet", { sheet, sheets: sheets.join(", ") });

  const lines: string[] = [];
  const slicer = new TimeSlicer();
  let length = 0;
  let roughSystem: string | undefined;
  for (const layer of allLayers ? named : named.slice(0, 1)) {
    const system = epsg ? null : await layer.system();
    if (system?.isRough) roughSystem = system.name;
    for (const feature of layer.features()) {
      const properties = allLayers ? { layer: layer.name, ...asObject(feature.properties) } : feature.properties;
      const geometry = system ? inDegrees(feature.geometry, system) : feature.geometry;
      const line = JSON.stringify({ type: "Feature", properties, geometry });
      length += line.length;
      checkSize(length / GROWTH);
      lines.push(line);
      if (slicer.shouldYield) await slicer.yield();
    }
  }
  const content = Buffer.from(`{"type":"FeatureCollection","features":[${lines.join(",\n")}]}`);
  return { content, sheets, roughSystem };
}
