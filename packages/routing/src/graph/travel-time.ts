import { roadClass, type Settings } from "@gripboard/contract";
import { LRUCache } from "lru-cache";
import type { RoadGraph } from "./graph.ts";
import { hierarchyFactor } from "./hierarchy.ts";
import { type LeastSeconds, LeastSecondsInHierarchy, NO_LEAST_SECONDS, type TimedArc } from "./least-seconds.ts";
import { FERRY } from "./roads.ts";
import { lengthM, type Traversal } from "./traversal.ts";
import { plainArcsOf, type TurnSeconds, turnSecondsOn } from "./turns.ts";

const SECONDS_PER_METRE_AT_1_KM_PER_H = 3.6;

/** With lights and siren, a crew's mean speed is at most this far above the limit. */
const URGENT_EXCESS_KM_PER_H = 20;

/** For a ferry whose crossing has no known duration. */
const FERRY_KM_PER_H = 12;
const MAX_FERRY_KM_PER_H = 80;

export type Costs = {
  secondsPerM(edge: number): number;
  /** The time to drive all of each edge. */
  edgeSeconds: Float64Array;
  turnSeconds: TurnSeconds;
  /** For each arc, whether `plainTurnSeconds` holds for its turns onto other such arcs. */
  isPlain: Uint8Array;
  /** What it takes to set off from a junction along an edge, which is nothing unless that is a ferry. */
  boardingSeconds(edge: number): number;
  leastSeconds(direction: "from" | "to", arcs: TimedArc[]): LeastSeconds;
};

/** The highest mean speed that an edge's own limit allows. */
export function topSpeedKmPerH({ edges }: RoadGraph, edge: number, isUrgent: boolean): number {
  const limit = edges.speedKmPerH[edge] ?? 0;
  return limit === 0 ? Infinity : limit + (isUrgent ? URGENT_EXCESS_KM_PER_H : 0);
}

export const speedsFor = (
  { speedsKmPerH, routineSpeedsKmPerH }: Settings,
  isUrgent: boolean,
): Settings["speedsKmPerH"] => (isUrgent ? speedsKmPerH : { ...speedsKmPerH, ...routineSpeedsKmPerH });

/** No drive is faster than this. */
export const topSpeedMPerS = ({ speedsKmPerH, routineSpeedsKmPerH }: Settings): number =>
  Math.max(...Object.values(speedsKmPerH), ...Object.values(routineSpeedsKmPerH), MAX_FERRY_KM_PER_H) /
  SECONDS_PER_METRE_AT_1_KM_PER_H;

/** Enough for urgent and other drives, before and after a change of speeds. */
const MAX_KEPT = 4;

const costsByGraph = new WeakMap<RoadGraph, LRUCache<string, Costs>>();

export function costsOn(graph: RoadGraph, settings: Settings, isUrgent = true): Costs {
  const kept = costsByGraph.get(graph) ?? new LRUCache<string, Costs>({ max: MAX_KEPT });
  costsByGraph.set(graph, kept);
  const key = JSON.stringify([speedsFor(settings, isUrgent), settings.ferryWaitSeconds, isUrgent]);
  const costs = kept.get(key) ?? newCosts(graph, settings, isUrgent);
  kept.set(key, costs);
  return costs;
}

function newCosts(graph: RoadGraph, settings: Settings, isUrgent: boolean): Costs {
  const { edges } = graph;
  const speeds = speedsFor(settings, isUrgent);
  const byClass = Float64Array.from(roadClass.options, (name) => speeds[name]);
  function kmPerH(edge: number): number {
    if (edges.structure[edge] === FERRY) return Math.min(edges.speedKmPerH[edge] || FERRY_KM_PER_H, MAX_FERRY_KM_PER_H);
    return Math.min(byClass[edges.roadClass[edge] ?? 0] ?? 0, topSpeedKmPerH(graph, edge, isUrgent));
  }
  const secondsPerM = (edge: number) => SECONDS_PER_METRE_AT_1_KM_PER_H / kmPerH(edge);
  const edgeSeconds = new Float64Array(edges.count);
  for (let edge = 0; edge < edges.count; edge++) edgeSeconds[edge] = (edges.lengthM[edge] ?? 0) * secondsPerM(edge);
  return {
    edgeSeconds,
    isPlain: plainArcsOf(graph),
    leastSeconds: (direction, arcs) =>
      graph.hierarchy
        ? new LeastSecondsInHierarchy(graph.hierarchy, hierarchyFactor(graph.hierarchy, speeds), direction, arcs)
        : NO_LEAST_SECONDS,
    secondsPerM,
    boardingSeconds: (edge) => (edges.structure[edge] === FERRY ? settings.ferryWaitSeconds : 0),
    turnSeconds: turnSecondsOn(graph, settings, isUrgent),
  };
}

export const travelSeconds = (costs: Costs, traversal: Traversal) =>
  lengthM(traversal) * costs.secondsPerM(traversal.edge);
