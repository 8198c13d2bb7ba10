import { positionOf, typeOf, walkFeatures } from "../geojson/features.ts";
import type { TextFile } from "../input/text-file.ts";
import { asArray, asObject, asText } from "../input/values.ts";
import {
  MAX_VERTICES,
  NO_GEOMETRY,
  type RawGeometry,
  type ShapeList,
  TOO_MANY_POINTS,
  type Vertices,
} from "./shape-list.ts";

type LineOf = (vertices: unknown) => Vertices;

const KINDS = new Map<string, { kind: RawGeometry["kind"]; partOf(coordinates: unknown, lineOf: LineOf): Vertices[] }>([
  ["point", { kind: "Point", partOf: (point, lineOf) => [lineOf([point])] }],
  ["linestring", { kind: "LineString", partOf: (line, lineOf) => [lineOf(line)] }],
  ["polygon", { kind: "Polygon", partOf: (rings, lineOf) => asArray(rings).map(lineOf) }],
]);

export function readGeoJsonShapes(file: TextFile, list: ShapeList): Promise<{ isTruncated: boolean }> {
  const lineOf: LineOf = (vertices) => asArray(vertices).map((vertex) => positionOf(vertex, file.coordinates));
  return walkFeatures(file, ({ feature, row }) => {
    const entries = Object.entries(asObject(feature.properties));
    const properties = new Map(entries.map(([name, value]) => [name.trim().toLowerCase(), asText(value)]));
    for (const geometry of flattenCollections(feature.geometry)) {
      // Vertices are counted first, because projecting a province's border only to skip it would hold up the server.
      const isTooLarge = vertexCount(asObject(geometry).coordinates) > MAX_VERTICES;
      const raw = isTooLarge ? null : rawGeometryOf(geometry, row, lineOf);
      if (raw) list.add(raw, properties);
      else list.diagnostics.skip(isTooLarge ? TOO_MANY_POINTS : NO_GEOMETRY, row);
    }
  });
}

function vertexCount(coordinates: unknown): number {
  const items = asArray(coordinates);
  return Array.isArray(items[0]) ? items.reduce((sum: number, item) => sum + vertexCount(item), 0) : 1;
}

function flattenCollections(geometry: unknown): unknown[] {
  const members = typeOf(geometry) === "geometrycollection" ? asArray(asObject(geometry).geometries) : [];
  return members.length > 0 ? members.flatMap(flattenCollections) : [geometry];
}

function rawGeometryOf(geometry: unknown, row: number, lineOf: LineOf): RawGeometry | null {
  const type = typeOf(geometry);
  const isMulti = type.startsWith("multi");
  const reader = KINDS.get(type.replace(/^multi/, ""));
  if (!reader) return null;
  const { coordinates } = asObject(geometry);
  return {
    kind: reader.kind,
    isMulti,
    parts: (isMulti ? asArray(coordinates) : [coordinates]).map((part) => reader.partOf(part, lineOf)),
    row,
  };
}
