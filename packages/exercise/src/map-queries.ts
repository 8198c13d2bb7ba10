import { ApiError, type Box, type Client, type LonLat, type Point, type ResponseOf } from "@gripboard/contract";
import type { Random } from "./random.ts";

/* The exercise learns about its map through the API, like any other client. */

export type Address = { label: string; location: Point };

const MAX_ATTEMPTS = 40;
const NEAR_ADDRESS_M = 80;

export async function routeBetween(
  client: Client,
  from: LonLat,
  to: LonLat,
  teamType?: string,
): Promise<ResponseOf<"getRoute"> | null> {
  return client.call("getRoute", { query: { from: from.join(), to: to.join(), teamType } }).catch((error) => {
    if (error instanceof ApiError && error.problem.code === "no-route") return null;
    throw error;
  });
}

/** Gives nothing on a map that doesn't have the post. */
export async function findPost(client: Client, text: string): Promise<Address | undefined> {
  return (await client.call("searchAddresses", { query: { q: text } })).items.find(({ kind }) => kind === "post");
}

export async function boundsOfMap(client: Client): Promise<Box> {
  const [map] = (await client.call("listMaps", {})).items;
  if (!map) throw new Error("The exercise has no map");
  return map.bounds;
}

/**
 * Finds a random address or street that can be driven to from `reachableFrom`. It tries random points and prefers one
 * that lands near an address, which makes the built-up areas the busiest, as they really are.
 */
export async function findRandomAddress(
  client: Client,
  [west, south, east, north]: Box,
  random: Random,
  reachableFrom?: LonLat,
) {
  let best: Address | undefined;
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    const randomPoint: LonLat = [random.between(west, east), random.between(south, north)];
    const nearest = await client.call("getNearestAddress", { query: { location: randomPoint.join() } });
    const isNear = (nearest.distanceM ?? Number.POSITIVE_INFINITY) < NEAR_ADDRESS_M;
    if (best && !isNear) continue;

    const location = nearest.location ?? { type: "Point", coordinates: randomPoint };
    if (!(await routeBetween(client, reachableFrom ?? location.coordinates, location.coordinates))) continue;
    best = { label: nearest.label ?? "", location };
    if (isNear) break;
  }
  return best;
}
