import type { Position } from "geojson";
import type { TimeSlicer } from "../input/time-slicer.ts";
import { type Area, orientRing } from "./area.ts";
import { boundingBox, boxContains } from "./box.ts";
import { encloses, measureRing } from "./ring.ts";

type Line = Position[];

/** Joins lines, in any order and direction, into an area. Lines that don't form a closed ring are left out. */
export async function assembleArea(
  lines: { outer: Line[]; inner: Line[] },
  slicer: TimeSlicer,
): Promise<{ area: Area | null; isComplete: boolean }> {
  const outer = await joinRings(lines.outer, "outer", slicer);
  const inner = await joinRings(lines.inner, "hole", slicer);
  const parts = outer.rings.map((ring) => ({
    ring,
    box: boundingBox(ring),
    size: measureRing(ring).area,
    rings: [ring],
  }));
  // Rings can be nested, like a pond on an island in a lake, so a hole belongs to the smallest ring around it.
  const smallestFirst = parts.toSorted((a, b) => a.size - b.size);

  for (const hole of inner.rings) {
    if (slicer.shouldYield) await slicer.yield();
    const size = -measureRing(hole).area;
    const testPoint = middleOfFirstEdge(hole);
    const enclosing = smallestFirst.find(
      (part) => part.size > size && boxContains(part.box, testPoint) && encloses([part.ring], testPoint),
    );
    enclosing?.rings.push(hole);
  }

  const polygons = parts.map(({ rings }) => rings);
  const [first] = polygons;
  if (!first) return { area: null, isComplete: false };
  const area: Area =
    polygons.length === 1 ? { type: "Polygon", coordinates: first } : { type: "MultiPolygon", coordinates: polygons };
  return { area, isComplete: outer.isComplete };
}

/** Gives a point to test a hole by. A hole may touch its outer ring at a vertex, but not along an edge. */
function middleOfFirstEdge([[x1 = 0, y1 = 0] = [], [x2 = 0, y2 = 0] = []]: Line): Position {
  return [(x1 + x2) / 2, (y1 + y2) / 2];
}

const startOf = (line: Line) => String(line[0]);
const endOf = (line: Line) => String(line.at(-1));

async function joinRings(lines: Line[], role: "outer" | "hole", slicer: TimeSlicer) {
  const unused = new Set(lines);
  const byEnd = new Map<string, Line[]>();
  for (const line of lines) {
    if (slicer.shouldYield) await slicer.yield();
    for (const end of [startOf(line), endOf(line)]) {
      const linesAtEnd = byEnd.get(end) ?? [];
      linesAtEnd.push(line);
      byEnd.set(end, linesAtEnd);
    }
  }
  const takeLineFrom = (end: string): Line | undefined => {
    const candidates = byEnd.get(end) ?? [];
    let line = candidates.pop();
    while (line && !unused.delete(line)) line = candidates.pop();
    return line && (startOf(line) === end ? line : line.toReversed());
  };

  const rings: Line[] = [];
  let isComplete = true;
  for (const first of unused) {
    const path = first.slice(0, 1);
    const joints = [startOf(first)];
    const indexInPath = new Map([[startOf(first), 0]]);
    unused.delete(first);

    for (let line: Line | undefined = first; line; line = path.length > 1 ? takeLineFrom(endOf(line)) : undefined) {
      if (slicer.shouldYield) await slicer.yield();
      for (const point of line.slice(1)) path.push(point);
      const end = endOf(line);
      const ringStart = indexInPath.get(end);
      if (ringStart === undefined) {
        joints.push(end);
        indexInPath.set(end, path.length - 1);
        continue;
      }
      // The path is closed at any earlier joint, so that two rings that touch don't become one figure of eight.
      const ring = orientRing(path.slice(ringStart), role);
      if (ring) rings.push(ring);
      path.length = ringStart + 1;
      while (joints.at(-1) !== end) indexInPath.delete(joints.pop() ?? "");
    }
    isComplete &&= path.length === 1;
  }
  return { rings, isComplete };
}
