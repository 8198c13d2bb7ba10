import type { RoadClass } from "@gripboard/contract";
import { distanceM, type LonLat } from "@gripboard/temporal";
import { at, GrowingColumn } from "./column.ts";

/** An OSM way, or a part of one. Roads join where they share a node id at the same coordinates. */
export type Road = {
  mapId: number;
  roadClass: RoadClass;
  forward: boolean;
  backward: boolean;
  /** One id for each coordinate. Id 0 is a barrier: it joins nothing, not even the two halves of its own road. */
  nodeIds: number[];
  coordinates: LonLat[];
  /** Maps that were stored by the first release have none, and their roads are driven as they were then. */
  details?: RoadDetails | null;
};

export const STRUCTURES = [null, "bridge", "tunnel", "ferry"] as const;
export const FERRY = STRUCTURES.indexOf("ferry");

export type RoadDetails = {
  wayId: number;
  name?: string | null;
  level?: number;
  structure?: (typeof STRUCTURES)[number];
  /** The speed limit, or a ferry's mean speed. */
  speedKmPerH?: number | null;
  maxHeightM?: number | null;
  maxWidthM?: number | null;
  maxWeightT?: number | null;
};

export type RoadBatches = Iterable<Road[]> | AsyncIterable<Road[]>;

export const BARRIER = 0;

/** The points of all roads, one road after another. `alongM` counts from the start of the point's own road. */
export type Points = { lon: Float64Array; lat: Float64Array; alongM: Float64Array };

/** A part of a road that has no barrier between its ends. */
export type RoadSection = Omit<Road, "nodeIds" | "coordinates"> & { firstPoint: number; lastPoint: number };

export type RoadTable = { sections: RoadSection[]; points: Points; nodeIds: Float64Array };

export const positionOf = (points: Points, point: number): LonLat => [at(points.lon, point), at(points.lat, point)];

/** Copies the roads into columns as they arrive, so that only one batch of them is ever held as objects. */
export async function tabulateRoads(batches: RoadBatches): Promise<RoadTable> {
  const sections: RoadSection[] = [];
  const lon = new GrowingColumn();
  const lat = new GrowingColumn();
  const alongM = new GrowingColumn();
  const nodeIds = new GrowingColumn();

  function addPoint(position: LonLat, metres: number, nodeId: number) {
    lon.push(position[0]);
    lat.push(position[1]);
    alongM.push(metres);
    nodeIds.push(nodeId);
  }

  function addRoad(road: Road) {
    const { mapId, roadClass, forward, backward, coordinates, details } = road;
    let firstPoint = lon.length;
    let metres = 0;
    coordinates.forEach((position, index) => {
      const nodeId = road.nodeIds[index] ?? BARRIER;
      metres += distanceM(coordinates[index - 1] ?? position, position);
      addPoint(position, metres, nodeId);

      const isLast = index === coordinates.length - 1;
      const endsSection = isLast || (nodeId === BARRIER && index > 0);
      if (!endsSection) return;
      sections.push({ mapId, roadClass, forward, backward, details, firstPoint, lastPoint: lon.length - 1 });
      firstPoint = lon.length;
      if (!isLast) addPoint(position, metres, BARRIER);
    });
  }

  for await (const batch of batches) {
    for (const road of batch) {
      if (isDrivable(road)) addRoad(road);
    }
  }
  const points = { lon: lon.finish(), lat: lat.finish(), alongM: alongM.finish() };
  return { sections, points, nodeIds: nodeIds.finish() };
}

const isDrivable = (road: Road) => (road.forward || road.backward) && road.coordinates.length > 1;
