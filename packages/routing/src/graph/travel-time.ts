import { roadClass, type Settings } from "@gripboard/contract";
import type { Network } from "./network.ts";
import { lengthM, type Traversal } from "./traversal.ts";

const SECONDS_PER_METRE_AT_1_KM_PER_H = 3.6;

/** The time that one metre of an edge takes. */
export type SecondsPerMetre = (edge: number) => number;

export function secondsPerMetreOn({ edges }: Network, { speedsKmPerH }: Settings): SecondsPerMetre {
  const byClass = Float64Array.from(roadClass.options, (name) => SECONDS_PER_METRE_AT_1_KM_PER_H / speedsKmPerH[name]);
  return (edge) => byClass[edges.roadClass[edge] ?? 0] ?? Infinity;
}

export const travelSeconds = (secondsPerM: SecondsPerMetre, traversal: Traversal) =>
  lengthM(traversal) * secondsPerM(traversal.edge);
