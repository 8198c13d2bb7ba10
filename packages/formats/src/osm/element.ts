import type { LonLat } from "@gripboard/contract";

export type Tags = ReadonlyMap<string, string>;
export const NO_TAGS: Tags = new Map();

/** Null stands for a point that the file leaves out. */
export type Points = (LonLat | null)[];

export type OsmNode = { type: "node"; id: number; tags: Tags; location: LonLat | null };

/** `points` and `centre` come from Overpass's `out geom` and `out center`, whose answers have no separate nodes. */
export type OsmWay = { type: "way"; id: number; tags: Tags; refs: number[]; points: Points; centre: LonLat | null };

export type MemberWay = { ref: number; role: string; points: Points };
export type MemberNode = { ref: number; role: string };
export type OsmRelation = {
  type: "relation";
  id: number;
  tags: Tags;
  ways: MemberWay[];
  nodes: MemberNode[];
  centre: LonLat | null;
};

export type OsmElement = OsmNode | OsmWay | OsmRelation;
export type ElementType = OsmElement["type"];

/** Unlike `Number`, gives NaN and not zero for empty text. */
export function numberOf(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && value.trim() !== "" ? Number(value) : Number.NaN;
}

/** Negative ids are valid, because editors give them to new objects. */
export const isId = (id: number) => Number.isSafeInteger(id) && id !== 0;
