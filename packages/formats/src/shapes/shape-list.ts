import { type LonLat, message, type Shape } from "@gripboard/contract";
import { isRing, samePoint } from "../geometry/ring.ts";
import { cleanText } from "../input/clean-text.ts";
import type { Diagnostics, SkipReason } from "../input/diagnostics.ts";
import { checkLimit, limitOf } from "../input/limit.ts";

export type LabelledShape = { geometry: Shape; label: string | null; type: string | null };

/** Null stands for a vertex that isn't a valid position. */
export type Vertices = (LonLat | null)[];

/** A geometry before validation. Each part has one list of vertices, or in a polygon one list for each ring. */
export type RawGeometry = {
  kind: "Point" | "LineString" | "Polygon";
  isMulti: boolean;
  parts: Vertices[][];
  row: number;
};

/** The most vertices that the contract accepts in one geometry. */
export const MAX_VERTICES = 2000;
const SHAPES = limitOf("file-too-many-shapes", { limit: 500 });

export const NO_GEOMETRY: SkipReason = (count) => message("feature-no-geometry", { count });
const BAD_POSITION: SkipReason = (count) => message("shape-bad-position", { count });
const TOO_FEW_POINTS: SkipReason = (count) => message("shape-too-few-points", { count });
export const TOO_MANY_POINTS: SkipReason = (count) => message("shape-too-many-points", { count, limit: MAX_VERTICES });

const LABEL_NAMES = ["name", "title", "label", "naam"];

export class ShapeList {
  readonly shapes: LabelledShape[] = [];

  constructor(readonly diagnostics: Diagnostics) {}

  /** The keys of `properties` must be in lower case. */
  add(raw: RawGeometry, properties: Map<string, string>): void {
    const parts = raw.kind === "Polygon" ? raw.parts.map((rings) => rings.map(closeRing)) : raw.parts;
    const vertices = parts.flat(2);
    const skipReason = (vertices.length > MAX_VERTICES && TOO_MANY_POINTS) || (vertices.includes(null) && BAD_POSITION);
    const geometry = skipReason ? null : geometryOf(raw, parts.map(withoutNulls));
    if (!geometry) {
      this.diagnostics.skip(skipReason || TOO_FEW_POINTS, raw.row);
      return;
    }

    const label = LABEL_NAMES.map((name) => cleanText(properties.get(name))).find(Boolean) ?? null;
    checkLimit(SHAPES, this.shapes.push({ geometry, label, type: cleanText(properties.get("type")) }));
  }
}

const withoutNulls = (lists: Vertices[]) => lists.map((list) => list.filter((vertex) => vertex !== null));

function closeRing(ring: Vertices): Vertices {
  const [first] = ring;
  return !first || samePoint(first, ring.at(-1)) ? ring : [...ring, first];
}

function geometryOf({ kind, isMulti }: RawGeometry, parts: LonLat[][][]): Shape | null {
  const lists = parts.flat();
  const part = parts[0];
  const list = lists[0];
  const point = lists[0]?.[0];
  if (!part || !list || !point) return null;

  if (kind === "Point") {
    return isMulti ? { type: "MultiPoint", coordinates: lists.flat() } : { type: kind, coordinates: point };
  }
  if (kind === "LineString") {
    if (lists.some((line) => line.length < 2)) return null;
    return isMulti ? { type: "MultiLineString", coordinates: lists } : { type: kind, coordinates: list };
  }
  if (!lists.every(isRing) || parts.some((rings) => rings.length === 0)) return null;
  return isMulti ? { type: "MultiPolygon", coordinates: parts } : { type: kind, coordinates: part };
}
