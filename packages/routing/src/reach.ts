import { type Closures, upToBlock } from "./closures.ts";
import { at } from "./column.ts";
import type { RoadGraph } from "./graph.ts";
import { type Pace, secondsOver } from "./pace.ts";
import { type Span, spanOf, unite } from "./spans.ts";
import { lengthM, type Spot, type Stretch } from "./stretch.ts";
import { sweep } from "./sweep.ts";
import { wayOut } from "./way-out.ts";

/** Parts of connected edges, by edge. */
export type Reach = Map<number, Span[]>;

/** The road that can be driven to from a snapped position, cut where the time runs out. */
export function reachFrom(graph: RoadGraph, closures: Closures, pace: Pace, spots: Spot[], limitS: number): Reach {
  const { starts, legs: inside } = wayOut(graph, closures, pace, spots);
  const secondsOf = (stretch: Stretch) => secondsOver(pace, stretch);
  const outside = sweep(graph, secondsOf, starts, (stretch) => upToBlock(closures, stretch), limitS);

  const reach: Reach = new Map();
  for (const { stretch, startS } of [...inside, ...outside]) {
    const { edge, fromM, toM } = stretch;
    const rangeM = (limitS - startS) / pace(edge);
    if (rangeM <= 0 || fromM === toM || !at(graph.isConnected, edge)) continue;
    const stopM = rangeM >= lengthM(stretch) ? toM : fromM + Math.sign(toM - fromM) * rangeM;
    extend(reach, edge, [spanOf({ fromM, toM: stopM })]);
  }
  return reach;
}

export function extend(reach: Reach, edge: number, spans: Span[]): void {
  if (spans.length === 0) return;
  const known = reach.get(edge);
  reach.set(edge, known ? unite([...known, ...spans]) : spans);
}
