import type { Settings } from "@gripboard/contract";
import { NO_CLOSURES } from "../closures/closures.ts";
import { at } from "../graph/column.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { MAX_LANDMARK_SECONDS } from "../graph/landmarks.ts";
import { edgeOf, forwardArc, opposite } from "../graph/network.ts";
import { costsOn } from "../graph/travel-time.ts";
import { BackwardSearch } from "./backward-search.ts";

const LANDMARK_COUNT = 16;

/** Landmarks are chosen among this many junctions, spread over the map. */
const SAMPLE_SIZE = 2000;

/** An island gets a landmark of its own if islands without one have this share of the roads. */
const ISLAND_SHARE = 0.05;

/** Adds landmarks, each as far as can be from those before it. Each takes a search of the whole map. */
export function withLandmarks(graph: RoadGraph, settings: Settings): RoadGraph {
  const connected = graph.connectedEdges[0]?.edges ?? new Int32Array(0);
  const step = Math.ceil(connected.length / SAMPLE_SIZE);
  const sample = [...connected.filter((_, row) => row % step === 0)].map((edge) => ({
    junction: at(graph.arcs.head, forwardArc(edge)),
    nearestS: MAX_LANDMARK_SECONDS,
  }));
  const seconds = new Uint16Array(graph.junctionCount * LANDMARK_COUNT);
  const secondsTo = timerOn(graph, settings);

  for (let mark = 0; mark < LANDMARK_COUNT; mark++) {
    const unreached = sample.filter(({ nearestS }) => nearestS === MAX_LANDMARK_SECONDS);
    const chosen =
      unreached.length > sample.length * ISLAND_SHARE
        ? unreached[unreached.length >> 1]
        : sample.sort((a, b) => b.nearestS - a.nearestS)[unreached.length];
    if (!chosen) return graph;
    const times = secondsTo(chosen.junction);
    for (let junction = 0; junction < times.length; junction++)
      seconds[junction * LANDMARK_COUNT + mark] = times[junction] ?? 0;
    for (const each of sample) each.nearestS = Math.min(each.nearestS, times[each.junction] ?? 0);
  }
  return { ...graph, landmarks: { count: LANDMARK_COUNT, speedsKmPerH: settings.speedsKmPerH, seconds } };
}

/** No real drive is faster than these, which obey no signs and wait for no ferry. */
function timerOn(graph: RoadGraph, settings: Settings): (landmark: number) => Uint16Array {
  const { edges, arcs, junctionCount } = graph;
  const unsigned = { ...graph, turnRules: [] };
  const costs = costsOn(unsigned, { ...settings, ferryWaitSeconds: 0 });
  return (landmark) => {
    const arrival = { edge: 0, fromM: 0, toM: 0, junction: landmark, seconds: 0 };
    const afterArc = new BackwardSearch(unsigned, NO_CLOSURES, costs, [arrival]).secondsAfterEveryArc();
    const times = new Uint16Array(junctionCount).fill(MAX_LANDMARK_SECONDS);
    for (let arc = 0; arc < afterArc.length; arc++) {
      const tail = arcs.head[opposite(arc)] ?? 0;
      const seconds = (afterArc[arc] ?? 0) + (edges.lengthM[edgeOf(arc)] ?? 0) * costs.secondsPerM(edgeOf(arc));
      if (seconds < (times[tail] ?? 0)) times[tail] = seconds;
    }
    times[landmark] = 0;
    return times;
  };
}
