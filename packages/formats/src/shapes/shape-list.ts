import { type LonLat, message, type Shape } from "@gripboard/contract";
import { isRing, samePoint } from "../geometry/ring.ts";
import { cleanText } from "../input/clean-text.ts";
import type { Findings, SkipReason } from "../input/findings.ts";
import { checkLimit, limitOf } from "../input/limit.ts";

export type LabelledShape = { geometry: Shape; label: string | null; type: string | null };

/** Null stands for a vertex that is no position. */
export type Vertices = (LonLat | null)[];

/** A geometry as a file has it: parts, each of one list of vertices or, in a polygon, of several. */
export type Outline = { kind: "Point" | "LineString" | "Polygon"; isMulti: boolean; parts: Vertices[][]; row: number };

/** The most that the contract accepts in one geometry. */
export const MAX_VERTICES = 2000;
const SHAPES = limitOf("file-too-many-shapes", { limit: 500 });

export const NO_GEOMETRY: SkipReason = (count) => message("feature-no-geometry", { count });
const BAD_POSITION: SkipReason = (count) => message("shape-bad-position", { count });
const TOO_FEW: SkipReason = (count) => message("shape-too-few-points", { count });
export const TOO_MANY: SkipReason = (count) => message("shape-too-many-points", { count, limit: MAX_VERTICES });

const LABEL_NAMES = ["name", "title", "label", "naam"];

export class ShapeList {
  readonly shapes: LabelledShape[] = [];

  constructor(readonly findings: Findings) {}

  /** `properties` has its names in lower case. */
  add(outline: Outline, properties: Map<string, string>): void {
    const parts = outline.kind === "Polygon" ? outline.parts.map((rings) => rings.map(closed)) : outline.parts;
    const vertices = parts.flat(2);
    const fault = (vertices.length > MAX_VERTICES && TOO_MANY) || (vertices.includes(null) && BAD_POSITION);
    const geometry = fault ? null : geometryOf(outline, parts.map(withoutNulls));
    if (!geometry) {
      this.findings.skip(fault || TOO_FEW, outline.row);
      return;
    }

    const label = LABEL_NAMES.map((name) => cleanText(properties.get(name))).find(Boolean) ?? null;
    checkLimit(SHAPES, this.shapes.push({ geometry, label, type: cleanText(properties.get("type")) }));
  }
}

const withoutNulls = (lists: Vertices[]) => lists.map((list) => list.filter((vertex) => vertex !== null));

function closed(ring: Vertices): Vertices {
  const [first] = ring;
  return !first || samePoint(first, ring.at(-1)) ? ring : [...ring, first];
}

function geometryOf({ kind, isMulti }: Outline, parts: LonLat[][][]): Shape | null {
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
