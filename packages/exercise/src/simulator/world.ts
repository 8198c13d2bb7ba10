import { ApiError, allPages, type Box, type Client, type Lookups, type Place } from "@gripboard/contract";
import { boundsOfMap } from "../map-queries.ts";
import { seededRandom } from "../random.ts";

/** The lookups and places, which are read once because they stay the same while the simulator runs. */
export type World = {
  lookups: Lookups;
  bounds: Box;
  stations: Place[];
  hospitals: Place[];
  coldStore: Place | undefined;
};

export async function loadWorld(client: Client): Promise<World> {
  const placesOf = (type: string) => allPages((query) => client.call("listPlaces", { query: { ...query, type } }));
  return {
    lookups: await client.call("getLookups", {}),
    bounds: await boundsOfMap(client),
    stations: await placesOf("station"),
    hospitals: await placesOf("hospital"),
    coldStore: (await client.call("listPlaces", { query: { type: "risk-object", limit: 1 } })).items[0],
  };
}

/** A duration that looks random, and is always the same for one seed. */
export const seededDurationMs = (seed: number, minSeconds: number, maxSeconds: number): number =>
  seededRandom(seed).between(minSeconds, maxSeconds) * 1000;

/** Swallows a 409 Conflict, because the user works on the same picture and may have acted first. */
export function ignoreConflict(error: unknown): undefined {
  if (!(error instanceof ApiError && error.problem.status === 409)) throw error;
}
