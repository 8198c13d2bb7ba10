import type { LonLat } from "@gripboard/contract";

export type Tags = ReadonlyMap<string, string>;
export const NO_TAGS: Tags = new Map();

/** Null stands for a point that the file leaves out. */
export type Points = (LonLat | null)[];

export type OsmNode = { type: "node"; id: number; tags: Tags; location: LonLat | null };

/** `points` and `centre` are filled by Overpass's `out geom` and `out center`, which spare the nodes. */
export type OsmWay = { type: "way"; id: number; tags: Tags; refs: number[]; points: Points; centre: LonLat | null };

export type MemberWay = { ref: number; role: string; points: Points };
export type OsmRelation = { type: "relation"; id: number; tags: Tags; ways: MemberWay[]; centre: LonLat | null };

export type OsmElement = OsmNode | OsmWay | OsmRelation;
export type ElementType = OsmElement["type"];

/** OpenStreetMap keeps coordinates as whole numbers of this unit, about a centimetre. */
export const UNITS_PER_DEGREE = 1e7;

const round = (degrees: number) => Math.round(degrees * UNITS_PER_DEGREE) / UNITS_PER_DEGREE + 0;

export const locationOf = (lon: number, lat: number): LonLat | null =>
  Math.abs(lon) <= 180 && Math.abs(lat) <= 90 ? [round(lon), round(lat)] : null;

/** Unlike `Number`, doesn't take a blank for zero. */
export function numberOf(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && value.trim() !== "" ? Number(value) : Number.NaN;
}

/** Editors number new objects below zero. */
export const isId = (id: number) => Number.isSafeInteger(id) && id !== 0;
