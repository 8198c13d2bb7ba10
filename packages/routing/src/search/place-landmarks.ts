import type { Settings } from "@gripboard/contract";
import { NO_CLOSURES } from "../closures/closures.ts";
import { at } from "../graph/column.ts";
import { findComponents } from "../graph/components.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { UNREACHED_SECONDS } from "../graph/landmarks.ts";
import { edgeOf, forwardArc, opposite } from "../graph/network.ts";
import { type Costs, costsOn } from "../graph/travel-time.ts";
import { BackwardSearch } from "./backward-search.ts";

const LANDMARK_COUNT = 8;

/** A landmark lies as far out as it can in its direction, less this share of how far it is to the side. */
const SIDEWAYS_SHARE = 0.25;

/** The junctions of the largest network, since a landmark on an island tells nothing about the mainland. */
function mainJunctions(graph: RoadGraph): number[] {
  const components = findComponents(graph);
  const sizes = new Int32Array(graph.junctionCount);
  for (const component of components) sizes[component] = (sizes[component] ?? 0) + 1;
  const largest = sizes.indexOf(sizes.reduce((most, size) => Math.max(most, size), 0));
  return [...components.keys()].filter((junction) => components[junction] === largest);
}

/** A landmark helps most when it lies behind a team, so they stand all round the edge of the map. */
function chooseLandmarks(graph: RoadGraph): number[] {
  const { points, edges, exits } = graph;
  const junctions = mainJunctions(graph);
  const pointOf = (arc: number) =>
    at(arc === forwardArc(edgeOf(arc)) ? edges.firstPoint : edges.lastPoint, edgeOf(arc));
  function sharesAlong(degrees: Float64Array): Float64Array {
    const own = Float64Array.from(junctions, (junction) =>
      at(degrees, pointOf(at(exits.arc, at(exits.start, junction)))),
    );
    const [low, high] = [own.reduce((a, b) => Math.min(a, b)), own.reduce((a, b) => Math.max(a, b))];
    return own.map((value) => (value - low) / (high - low || 1) - 0.5);
  }
  const [easts, norths] = [sharesAlong(points.lon), sharesAlong(points.lat)];

  return Array.from({ length: LANDMARK_COUNT }, (_, mark) => {
    const [sine, cosine] = [
      Math.sin((2 * Math.PI * mark) / LANDMARK_COUNT),
      Math.cos((2 * Math.PI * mark) / LANDMARK_COUNT),
    ];
    let [best, bestScore] = [0, -Infinity];
    for (let row = 0; row < junctions.length; row++) {
      const east = easts[row] ?? 0;
      const north = norths[row] ?? 0;
      const score = east * sine + north * cosine - SIDEWAYS_SHARE * Math.abs(east * cosine - north * sine);
      if (score > bestScore) [best, bestScore] = [row, score];
    }
    return junctions[best] ?? 0;
  });
}

/** Each landmark takes a search of the whole map. */
export function withLandmarks(graph: RoadGraph, settings: Settings): RoadGraph {
  if (graph.edges.count === 0) return graph;
  const seconds = new Float32Array(graph.arcs.head.length * LANDMARK_COUNT);
  const secondsFrom = timerOn(graph, settings);
  for (const [mark, landmark] of chooseLandmarks(graph).entries()) {
    const secondsTo = secondsFrom(landmark);
    for (let arc = 0; arc < graph.arcs.head.length; arc++)
      seconds[arc * LANDMARK_COUNT + mark] = Math.min(UNREACHED_SECONDS, secondsTo(arc));
  }
  return { ...graph, landmarks: { count: LANDMARK_COUNT, speedsKmPerH: settings.speedsKmPerH, seconds } };
}

/**
 * Times the drives from a landmark, by searching backwards on the map with every street turned round. No real drive is
 * faster than these, which obey no signs and wait for no ferry.
 */
function timerOn(graph: RoadGraph, settings: Settings): (landmark: number) => (arc: number) => number {
  const { arcs } = graph;
  const isAllowed = arcs.isAllowed.map((_, arc) => arcs.isAllowed[opposite(arc)] ?? 0);
  const turnedRound = { ...graph, arcs: { ...arcs, isAllowed } };
  const unsigned = costsOn({ ...graph, turnRules: [] }, { ...settings, ferryWaitSeconds: 0 });
  const costs: Costs = { ...unsigned, turnSeconds: (from, to) => unsigned.turnSeconds(opposite(to), opposite(from)) };
  return (landmark) => {
    const arrival = { edge: 0, fromM: 0, toM: 0, junction: landmark, seconds: 0 };
    const afterArc = new BackwardSearch(turnedRound, NO_CLOSURES, costs, [arrival]).secondsAfterEveryArc();
    return (arc) => (afterArc[opposite(arc)] ?? 0) + (costs.edgeSeconds[edgeOf(arc)] ?? 0);
  };
}
