import type { LonLat, Message, RoadClass } from "@gripboard/contract";
import type { LineString, MultiPolygon, Polygon } from "geojson";

/** The largest vehicle that fits. What a road doesn't limit is left out. */
export type SizeLimits = { maxHeightM?: number; maxWidthM?: number; maxWeightT?: number };

export type Road = SizeLimits & {
  kind: "road";
  wayId: number;
  roadClass: RoadClass;
  name: string | null;
  /** Such as A13, in capitals and without spaces. */
  roadNumbers: string[];
  /** Above or below the roads that it crosses without meeting them. The ground is 0. */
  level: number;
  structure: "bridge" | "tunnel" | "ferry" | null;
  /** The speed limit. For a ferry whose crossing has a known duration, its mean speed. */
  speedKmPerH: number | null;
  forward: boolean;
  backward: boolean;
  /** One id for each coordinate. Roads connect where they share an id, except for 0, which marks a barrier. */
  nodeIds: number[];
  coordinates: LonLat[];
};

export type Shape = {
  kind: "shape";
  layer: "water" | "waterway" | "land" | "rail" | "building" | "street";
  class: string | null;
  name: string | null;
  otherNames?: string[];
  geometry: LineString | Polygon | MultiPolygon;
};

export type Address = {
  kind: "address";
  street: string;
  houseNumber: string;
  postcode: string | null;
  city: string | null;
  location: LonLat;
};

export type Place = {
  kind: "place";
  /** The OpenStreetMap type and id, such as "n123" or "w45". */
  sourceKey: string;
  type: "station" | "hospital" | "school" | "care-home" | "hydrant" | "open-water" | "cistern";
  service: "fire" | "police" | "medical" | null;
  name: string | null;
  otherNames?: string[];
  hasEmergencyDepartment?: boolean;
  location: LonLat;
};

export type Landmark = { kind: "landmark"; name: string; otherNames?: string[]; location: LonLat };

export type District = {
  kind: "district";
  name: string;
  otherNames?: string[];
  class: "city" | "town" | "village" | "suburb" | "neighbourhood";
  location: LonLat;
  boundary: Polygon | MultiPolygon | null;
};

/** A line along which the house numbers between its first and last house lie evenly spread. */
export type AddressLine = { kind: "address-line"; coordinates: LonLat[] };

/** A kilometre post. Where the map doesn't name its road, it belongs to the one that it stands at. */
export type Post = { kind: "post"; road: string | null; km: number; side: string | null; location: LonLat };

export type Exit = { kind: "exit"; number: string; name: string | null; location: LonLat };

/** A turn that is forbidden, or the only one that is allowed. It leads over a node, or over one or more ways. */
export type TurnRestriction = {
  kind: "restriction";
  isOnly: boolean;
  fromWayId: number;
  viaNodeId: number | null;
  viaWayIds: number[];
  toWayId: number;
};

export type MapItem =
  Road | Shape | Address | AddressLine | Place | Landmark | District | Post | Exit | TurnRestriction;

export type MapBatch = {
  items: MapItem[];
  /** From 0 to 1, never decreasing. */
  progress: number;
  /** How many of the file's elements were skipped as unusable since the previous batch. */
  skipped: number;
  warnings: Message[];
};

/** `open` is called more than once, and must give the same bytes each time. */
export type MapFile = { size: number; open(): AsyncIterable<Uint8Array> };
