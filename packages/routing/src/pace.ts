import { roadClass, type Settings } from "@gripboard/contract";
import type { Network } from "./network.ts";
import { lengthM, type Stretch } from "./stretch.ts";

const SECONDS_PER_METRE_AT_1_KM_PER_H = 3.6;

/** Seconds per metre on an edge. */
export type Pace = (edge: number) => number;

export function paceOn({ edges }: Network, { speedsKmPerH }: Settings): Pace {
  const byClass = Float64Array.from(roadClass.options, (name) => SECONDS_PER_METRE_AT_1_KM_PER_H / speedsKmPerH[name]);
  return (edge) => byClass[edges.roadClass[edge] ?? 0] ?? Infinity;
}

export const secondsOver = (pace: Pace, stretch: Stretch) => lengthM(stretch) * pace(stretch.edge);
