import { message } from "@gripboard/contract";
import type { FileCoordinates } from "../coordinates/file-coordinates.ts";
import { positionOf, typeOf } from "../geojson/features.ts";
import type { SkipReason } from "../input/diagnostics.ts";
import { normaliseName } from "../input/names.ts";
import { asArray, asObject, asText } from "../input/values.ts";

/** A feature of a plan file. The keys of `properties` are as `normaliseName` gives them. */
export type Feature = {
  row: number;
  layer: string;
  properties: Map<string, unknown>;
  geometry: unknown;
  children: Feature[];
  /** The number of the floor that it is on, where that is already known. */
  floor?: number | null;
  isPointGuessed?: boolean;
};

export const UNKNOWN_LAYER: SkipReason = (count) => message("feature-unknown-layer", { count });
export const ORPHAN: SkipReason = (count) => message("feature-orphan", { count });

export const cellOf = (feature: Feature | undefined, column: string) =>
  asText(feature?.properties.get(normaliseName(column))).trim();

const GEOMETRY_TYPES = ["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon"];

/** A GIS often saves one point or line as a MultiPoint or MultiLineString, which is unwrapped here. */
export function geometryOf({ geometry }: Feature, fileCoordinates: FileCoordinates) {
  const positionsOf = (part: unknown): unknown =>
    Array.isArray(asArray(part)[0]) ? asArray(part).map(positionsOf) : positionOf(part, fileCoordinates);
  const type = GEOMETRY_TYPES.find((each) => each.toLowerCase() === typeOf(geometry)) ?? "";
  const coordinates = asArray(asObject(geometry).coordinates);
  const isSingle = /^Multi(Point|Line)/.test(type) && coordinates.length === 1;
  return {
    type: isSingle ? type.replace("Multi", "") : type,
    coordinates: positionsOf(isSingle ? coordinates[0] : coordinates),
  };
}

/** The figures of each vertex, as the file has them. */
export function figuresOf({ geometry }: Feature): [x: number, y: number][] {
  const walk = (part: unknown): [number, number][] => {
    const [x, y] = asArray(part);
    return typeof x === "number" ? [[x, Number(y)]] : asArray(part).flatMap(walk);
  };
  return walk(asObject(geometry).coordinates);
}

/** The box around a feature, in the file's own figures. */
export const boxOf = (feature: Feature) =>
  figuresOf(feature).reduce<[west: number, south: number, east: number, north: number]>(
    ([west, south, east, north], [x, y]) => [
      Math.min(west, x),
      Math.min(south, y),
      Math.max(east, x),
      Math.max(north, y),
    ],
    [Infinity, Infinity, -Infinity, -Infinity],
  );
