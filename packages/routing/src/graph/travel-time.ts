import { roadClass, type Settings } from "@gripboard/contract";
import type { RoadGraph } from "./graph.ts";
import { type LeastSeconds, landmarkFactor, leastSecondsFrom } from "./landmarks.ts";
import { FERRY } from "./roads.ts";
import { lengthM, type Traversal } from "./traversal.ts";
import { type TurnSeconds, turnSecondsOn } from "./turns.ts";

const SECONDS_PER_METRE_AT_1_KM_PER_H = 3.6;

/** With lights and siren, a crew's mean speed is at most this far above the limit. */
const URGENT_EXCESS_KM_PER_H = 20;

/** For a ferry whose crossing has no known duration. */
const FERRY_KM_PER_H = 12;
const MAX_FERRY_KM_PER_H = 80;

export type Costs = {
  secondsPerM(edge: number): number;
  turnSeconds: TurnSeconds;
  /** What it takes to set off from a junction along an edge, which is nothing unless that is a ferry. */
  boardingSeconds(edge: number): number;
  leastSecondsFrom(junctions: number[]): LeastSeconds;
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

export function costsOn(graph: RoadGraph, settings: Settings, isUrgent = true): Costs {
  const { edges } = graph;
  const speeds = speedsFor(settings, isUrgent);
  const byClass = Float64Array.from(roadClass.options, (name) => speeds[name]);
  function kmPerH(edge: number): number {
    if (edges.structure[edge] === FERRY) return Math.min(edges.speedKmPerH[edge] || FERRY_KM_PER_H, MAX_FERRY_KM_PER_H);
    return Math.min(byClass[edges.roadClass[edge] ?? 0] ?? 0, topSpeedKmPerH(graph, edge, isUrgent));
  }
  const factor = landmarkFactor(graph.landmarks, speeds);
  return {
    leastSecondsFrom: (junctions) => leastSecondsFrom(graph.landmarks, factor, junctions),
    secondsPerM: (edge) => SECONDS_PER_METRE_AT_1_KM_PER_H / kmPerH(edge),
    boardingSeconds: (edge) => (edges.structure[edge] === FERRY ? settings.ferryWaitSeconds : 0),
    turnSeconds: turnSecondsOn(graph, settings, isUrgent),
  };
}

export const travelSeconds = (costs: Costs, traversal: Traversal) =>
  lengthM(traversal) * costs.secondsPerM(traversal.edge);
