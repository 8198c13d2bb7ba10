import { ApiError, allPages, type Box, type Client, type Lookups, type Place } from "@gripboard/contract";
import { seededRandom } from "../random.ts";
import { boundsOfMap } from "../terrain.ts";

/** What stays the same while the simulator runs. */
export type Stage = {
  lookups: Lookups;
  bounds: Box;
  stations: Place[];
  hospitals: Place[];
  coldStore: Place | undefined;
};

export async function loadStage(client: Client): Promise<Stage> {
  const placesOf = (type: string) => allPages((query) => client.call("listPlaces", { query: { ...query, type } }));
  return {
    lookups: await client.call("getLookups", {}),
    bounds: await boundsOfMap(client),
    stations: await placesOf("station"),
    hospitals: await placesOf("hospital"),
    coldStore: (await client.call("listPlaces", { query: { type: "risk-object", limit: 1 } })).items[0],
  };
}

/** A length of time that looks random, and is the same each time that it is asked for one thing. */
export const spanMs = (id: number, minSeconds: number, maxSeconds: number): number =>
  seededRandom(id).between(minSeconds, maxSeconds) * 1000;

/** The user works on the same picture, and may well have acted first. */
export function unlessOvertaken(error: unknown): undefined {
  if (!(error instanceof ApiError && error.problem.status === 409)) throw error;
}
