import { positionOf, typeOf, walkFeatures } from "../geojson/features.ts";
import { fieldsOf, itemsOf, textOf } from "../input/values.ts";
import { MAX_VERTICES, NO_GEOMETRY, type Outline, type ShapeList, TOO_MANY, type Vertices } from "./shape-list.ts";

const lineOf = (value: unknown): Vertices => itemsOf(value).map(positionOf);

const KINDS = new Map<string, { kind: Outline["kind"]; partOf: (coordinates: unknown) => Vertices[] }>([
  ["point", { kind: "Point", partOf: (point) => [[positionOf(point)]] }],
  ["linestring", { kind: "LineString", partOf: (line) => [lineOf(line)] }],
  ["polygon", { kind: "Polygon", partOf: (rings) => itemsOf(rings).map(lineOf) }],
]);

export function readGeoJsonShapes(texts: AsyncIterable<string>, list: ShapeList): Promise<{ isCutOff: boolean }> {
  return walkFeatures(texts, ({ feature, row }) => {
    const entries = Object.entries(fieldsOf(feature.properties));
    const properties = new Map(entries.map(([name, value]) => [name.trim().toLowerCase(), textOf(value)]));
    for (const geometry of flattened(feature.geometry)) {
      // Counted first, because projecting a province's border only to skip it would hold up the server.
      const isTooLarge = vertexCount(fieldsOf(geometry).coordinates) > MAX_VERTICES;
      const outline = isTooLarge ? null : outlineOf(geometry, row);
      if (outline) list.add(outline, properties);
      else list.findings.skip(isTooLarge ? TOO_MANY : NO_GEOMETRY, row);
    }
  });
}

function vertexCount(coordinates: unknown): number {
  const items = itemsOf(coordinates);
  return Array.isArray(items[0]) ? items.reduce((sum: number, item) => sum + vertexCount(item), 0) : 1;
}

function flattened(geometry: unknown): unknown[] {
  const members = typeOf(geometry) === "geometrycollection" ? itemsOf(fieldsOf(geometry).geometries) : [];
  return members.length > 0 ? members.flatMap(flattened) : [geometry];
}

function outlineOf(geometry: unknown, row: number): Outline | null {
  const type = typeOf(geometry);
  const isMulti = type.startsWith("multi");
  const reader = KINDS.get(type.replace(/^multi/, ""));
  if (!reader) return null;
  const { coordinates } = fieldsOf(geometry);
  return {
    kind: reader.kind,
    isMulti,
    parts: (isMulti ? itemsOf(coordinates) : [coordinates]).map(reader.partOf),
    row,
  };
}
