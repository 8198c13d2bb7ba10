import { type RoadDetails, STRUCTURES } from "./roads.ts";

/** What a road's tags say beyond its class and direction. In every column, 0 means that they say nothing. */
export type EdgeDetails = {
  wayId: Float64Array;
  nameId: Int32Array;
  level: Int32Array;
  /** An index into `STRUCTURES`. */
  structure: Uint8Array;
  speedKmPerH: Float32Array;
  maxHeightM: Float32Array;
  maxWidthM: Float32Array;
  maxWeightT: Float32Array;
};

export const blankDetails = (count: number): EdgeDetails => ({
  wayId: new Float64Array(count),
  nameId: new Int32Array(count),
  level: new Int32Array(count),
  structure: new Uint8Array(count),
  speedKmPerH: new Float32Array(count),
  maxHeightM: new Float32Array(count),
  maxWidthM: new Float32Array(count),
  maxWeightT: new Float32Array(count),
});

/** Names are only compared with those of roads nearby, for which a hash is enough. This one is FNV-1a. */
export function nameIdOf(name: string): number {
  let hash = 0x811c9dc5;
  for (const letter of name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, ""))
    hash = Math.imul(hash ^ (letter.codePointAt(0) ?? 0), 0x01000193);
  return hash || 1;
}

export function setDetails(columns: EdgeDetails, edge: number, details: RoadDetails): void {
  columns.nameId[edge] = details.name ? nameIdOf(details.name) : 0;
  columns.structure[edge] = STRUCTURES.indexOf(details.structure ?? null);
  for (const name of ["wayId", "level", "speedKmPerH", "maxHeightM", "maxWidthM", "maxWeightT"] as const)
    columns[name][edge] = details[name] ?? 0;
}
