import { groupBy, type RoadClass, roadClass, type Settings } from "@gripboard/contract";
import type { Drive } from "../drives/drives.ts";
import { classOf, structureOf } from "../graph/edge-kinds.ts";
import type { RoadGraph } from "../graph/graph.ts";
import { topSpeedKmPerH } from "../graph/travel-time.ts";
import { lengthM } from "../graph/traversal.ts";

type Speeds = Settings["speedsKmPerH"];
type Stretch = { roadClass: RoadClass; topKmPerH: number; metres: number };

/** A trip as its predicted route has it. `otherSeconds` are those of its turns and ferries. */
export type Sample = { stretches: Stretch[]; otherSeconds: number; trueSeconds: number };

/** A class of road keeps its speed until trips have driven this far on it. */
export const MIN_METRES = 3000;

/** The present speed counts as much as one trip with this many metres on the class. */
const PRESENT_SPEED_M = 200;

/** A trip that is further off than this, as one that waited for a bridge is, counts the less the further off it is. */
const USUAL_ERROR_SECONDS = 20;

const ROUNDS = 200;
const SPEED_RANGE_KM_PER_H = { min: 5, max: 200 };

const secondsOn = (stretches: Stretch[], speeds: Speeds) =>
  stretches.reduce(
    (sum, { roadClass, topKmPerH, metres }) => sum + (3.6 * metres) / Math.min(speeds[roadClass], topKmPerH),
    0,
  );

export function sampleOf(
  graph: RoadGraph,
  drive: Drive,
  speeds: Speeds,
  isUrgent: boolean,
  trueSeconds: number,
): Sample {
  const parts = drive
    .traversals()
    .filter(({ edge }) => structureOf(graph, edge) !== "ferry")
    .map((part) => ({
      roadClass: classOf(graph, part.edge),
      topKmPerH: topSpeedKmPerH(graph, part.edge, isUrgent),
      metres: lengthM(part),
    }));
  const stretches = [...groupBy(parts, ({ roadClass, topKmPerH }) => `${roadClass} ${topKmPerH}`).values()].map(
    (same) => ({
      ...same[0],
      metres: same.reduce((sum, { metres }) => sum + metres, 0),
    }),
  );
  return { stretches, otherSeconds: drive.seconds - secondsOn(stretches, speeds), trueSeconds };
}

export const metresOn = (samples: Sample[], roadClass: RoadClass): number =>
  samples
    .flatMap(({ stretches }) => stretches)
    .reduce((sum, each) => sum + (each.roadClass === roadClass ? each.metres : 0), 0);

/**
 * The speeds that predict the samples best. Each class's time for a metre is solved in turn, by least squares with
 * Huber's weights, while the others are held.
 */
export function fitSpeeds(samples: Sample[], present: Speeds): Speeds {
  const speeds = { ...present };
  const classes = roadClass.options.filter((name) => metresOn(samples, name) >= MIN_METRES);
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of classes) {
      const secondsPerM = 3.6 / speeds[name];
      let weights = PRESENT_SPEED_M ** 2;
      let change = weights * (3.6 / present[name] - secondsPerM);
      for (const { stretches, otherSeconds, trueSeconds } of samples) {
        // Where the limit holds a team back, the speed of the class makes no difference.
        const metres = stretches.reduce(
          (sum, each) => sum + (each.roadClass === name && each.topKmPerH >= speeds[name] ? each.metres : 0),
          0,
        );
        if (metres === 0) continue;
        const errorS = trueSeconds - otherSeconds - secondsOn(stretches, speeds);
        const weight = Math.min(1, USUAL_ERROR_SECONDS / Math.abs(errorS));
        weights += weight * metres ** 2;
        change += weight * metres * errorS;
      }
      const { min, max } = SPEED_RANGE_KM_PER_H;
      speeds[name] = 3.6 / Math.min(3.6 / min, Math.max(3.6 / max, secondsPerM + change / weights));
    }
  }
  for (const name of classes) speeds[name] = Math.round(speeds[name]);
  return speeds;
}
