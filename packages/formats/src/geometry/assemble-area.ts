import type { Position } from "geojson";
import type { Pacer } from "../input/pacer.ts";
import { type Area, wind } from "./area.ts";
import { boxAround, boxContains } from "./box.ts";
import { encloses, measureRing } from "./ring.ts";

type Line = Position[];

/** Joins loose lines, in any order and direction, into an area. What doesn't close into a ring is left out. */
export async function assembleArea(
  lines: { outer: Line[]; inner: Line[] },
  pacer: Pacer,
): Promise<{ area: Area | null; isWhole: boolean }> {
  const outer = await joinRings(lines.outer, "outer", pacer);
  const inner = await joinRings(lines.inner, "hole", pacer);
  const parts = outer.rings.map((ring) => ({ ring, box: boxAround(ring), size: measureRing(ring).area, all: [ring] }));
  // An island in a lake may have a pond, which belongs to the smallest ring around it.
  const smallestFirst = parts.toSorted((a, b) => a.size - b.size);

  for (const hole of inner.rings) {
    if (pacer.isDue) await pacer.rest();
    const size = -measureRing(hole).area;
    const probe = middleOfFirstEdge(hole);
    const owner = smallestFirst.find(
      (part) => part.size > size && boxContains(part.box, probe) && encloses([part.ring], probe),
    );
    owner?.all.push(hole);
  }

  const polygons = parts.map(({ all }) => all);
  const [first] = polygons;
  if (!first) return { area: null, isWhole: false };
  const area: Area =
    polygons.length === 1 ? { type: "Polygon", coordinates: first } : { type: "MultiPolygon", coordinates: polygons };
  return { area, isWhole: outer.isWhole };
}

/** A hole may touch its outer ring at a corner, but not along an edge. */
function middleOfFirstEdge([[x1 = 0, y1 = 0] = [], [x2 = 0, y2 = 0] = []]: Line): Position {
  return [(x1 + x2) / 2, (y1 + y2) / 2];
}

const startOf = (line: Line) => String(line[0]);
const endOf = (line: Line) => String(line.at(-1));

async function joinRings(lines: Line[], role: "outer" | "hole", pacer: Pacer) {
  const unused = new Set(lines);
  const byEnd = new Map<string, Line[]>();
  for (const line of lines) {
    if (pacer.isDue) await pacer.rest();
    for (const end of [startOf(line), endOf(line)]) {
      const meeting = byEnd.get(end) ?? [];
      meeting.push(line);
      byEnd.set(end, meeting);
    }
  }
  const takeLineFrom = (end: string): Line | undefined => {
    const candidates = byEnd.get(end) ?? [];
    let line = candidates.pop();
    while (line && !unused.delete(line)) line = candidates.pop();
    return line && (startOf(line) === end ? line : line.toReversed());
  };

  const rings: Line[] = [];
  let isWhole = true;
  for (const first of unused) {
    const path = first.slice(0, 1);
    const joints = [startOf(first)];
    const indexInPath = new Map([[startOf(first), 0]]);
    unused.delete(first);

    for (let line: Line | undefined = first; line; line = path.length > 1 ? takeLineFrom(endOf(line)) : undefined) {
      if (pacer.isDue) await pacer.rest();
      for (const point of line.slice(1)) path.push(point);
      const end = endOf(line);
      const ringStart = indexInPath.get(end);
      if (ringStart === undefined) {
        joints.push(end);
        indexInPath.set(end, path.length - 1);
        continue;
      }
      // Closing at any earlier joint keeps two rings that touch from becoming one figure of eight.
      const ring = wind(path.slice(ringStart), role);
      if (ring) rings.push(ring);
      path.length = ringStart + 1;
      while (joints.at(-1) !== end) indexInPath.delete(joints.pop() ?? "");
    }
    isWhole &&= path.length === 1;
  }
  return { rings, isWhole };
}
