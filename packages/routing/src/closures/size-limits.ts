/* A road that a vehicle doesn't fit on is closed to it, so its drive goes round, or ends as near as it can. */
import { at, forEachRow } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { backwardArc, edgeOf, exitsOf, forwardArc } from "../graph/network.ts";
import type { ClosedSpan, Closures } from "./closures.ts";

/** What is unknown always fits. */
export type VehicleSize = { heightM: number | null; widthM: number | null; weightT: number | null };

/** The limits are stored in single precision. */
const ROUNDING = 1e-4;

function doesNotFit({ edges }: RoadGraph, edge: number, { heightM, widthM, weightT }: VehicleSize): boolean {
  const exceeds = (size: number | null, limit = 0) => limit > 0 && (size ?? 0) > limit + ROUNDING;
  return (
    exceeds(heightM, edges.maxHeightM[edge]) ||
    exceeds(widthM, edges.maxWidthM[edge]) ||
    exceeds(weightT, edges.maxWeightT[edge])
  );
}

/** Adjoining roads make one shape, so that a team whose station lies in a whole zone of them can drive out of it. */
function closeTooSmall(graph: RoadGraph, size: VehicleSize): Map<number, ClosedSpan[]> {
  const closed = new Map<number, ClosedSpan[]>();
  forEachRow(graph.edges.count, (first) => {
    if (!doesNotFit(graph, first, size) || closed.has(first)) return;
    const spans = [{ shape: -1 - first, fromM: -Infinity, toM: Infinity }];
    const pending = [first];
    for (let edge = pending.pop(); edge !== undefined; edge = pending.pop()) {
      if (closed.has(edge) || !doesNotFit(graph, edge, size)) continue;
      closed.set(edge, spans);
      for (const arc of [forwardArc(edge), backwardArc(edge)])
        for (const exit of exitsOf(graph, at(graph.arcs.head, arc))) pending.push(edgeOf(exit));
    }
  });
  return closed;
}

function remembered<Key extends object>(
  cache: WeakMap<Key, Map<string, Closures>>,
  key: Key,
  size: VehicleSize,
  make: () => Closures,
) {
  const bySize = cache.get(key) ?? new Map<string, Closures>();
  const sizeKey = `${size.heightM} ${size.widthM} ${size.weightT}`;
  const closures = bySize.get(sizeKey) ?? make();
  cache.set(key, bySize.set(sizeKey, closures));
  return closures;
}

const byGraph = new WeakMap<RoadGraph, Map<string, Closures>>();
const byClosures = new WeakMap<Closures, Map<string, Closures>>();

export function withSizeLimits(graph: RoadGraph, closures: Closures, size?: VehicleSize): Closures {
  if (!size) return closures;
  const tooSmall = remembered(byGraph, graph, size, () => closeTooSmall(graph, size));
  if (tooSmall.size === 0 || closures.size === 0) return tooSmall.size === 0 ? closures : tooSmall;
  return remembered(byClosures, closures, size, () => {
    const both = new Map(tooSmall);
    for (const [edge, spans] of closures) both.set(edge, [...spans, ...(tooSmall.get(edge) ?? [])]);
    return both;
  });
}
