import type { LonLat, Message, RoadClass } from "@gripboard/contract";
import type { LineString, MultiPolygon, Polygon } from "geojson";

export type Road = {
  kind: "road";
  roadClass: RoadClass;
  name: string | null;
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
  type: "station" | "hospital" | "school" | "care-home" | "hydrant";
  service: "fire" | "police" | "medical" | null;
  name: string | null;
  location: LonLat;
};

export type Landmark = { kind: "landmark"; name: string; location: LonLat };

export type District = {
  kind: "district";
  name: string;
  class: "city" | "town" | "village" | "suburb" | "neighbourhood";
  location: LonLat;
  boundary: Polygon | MultiPolygon | null;
};

export type MapItem = Road | Shape | Address | Place | Landmark | District;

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
