import { ApiError, type Box, type Client, type LonLat, type Point, type ResponseOf } from "@gripboard/contract";
import type { Random } from "./random.ts";

/* What the exercise finds out about its map, through the API like anyone else. */

export type Spot = { label: string; location: Point };

const ATTEMPTS = 40;
const NEAR_M = 80;

export async function routeBetween(client: Client, from: LonLat, to: LonLat): Promise<ResponseOf<"getRoute"> | null> {
  return client.call("getRoute", { query: { from: from.join(), to: to.join() } }).catch((error) => {
    if (error instanceof ApiError && error.problem.code === "no-route") return null;
    throw error;
  });
}

export async function boundsOfMap(client: Client): Promise<Box> {
  const [map] = (await client.call("listMaps", {})).items;
  if (!map) throw new Error("The exercise has no map");
  return map.bounds;
}

/**
 * An address or street that can be driven to from `hub`. Throwing darts and keeping those that land near one
 * makes the built-up areas the busiest, as they really are.
 */
export async function findSpot(client: Client, [west, south, east, north]: Box, random: Random, hub?: LonLat) {
  let spare: Spot | undefined;
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const dart: LonLat = [random.between(west, east), random.between(south, north)];
    const nearest = await client.call("getNearestAddress", { query: { location: dart.join() } });
    const isNear = (nearest.distanceM ?? Number.POSITIVE_INFINITY) < NEAR_M;
    if (spare && !isNear) continue;

    const location = nearest.location ?? { type: "Point", coordinates: dart };
    if (!(await routeBetween(client, hub ?? location.coordinates, location.coordinates))) continue;
    spare = { label: nearest.label ?? "", location };
    if (isNear) break;
  }
  return spare;
}
