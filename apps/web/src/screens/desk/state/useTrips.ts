import type { Assignment, Leg } from "@gripboard/contract";
import { useQueries } from "@tanstack/react-query";
import { useIsPast } from "../../../live/store.ts";
import { readOptions } from "../../../server/useRead.ts";

const REFRESH_MS = 10_000;

/**
 * The route that each assignment's team has driven so far. It is refetched whenever the assignment reaches a new step.
 */
export function useTrips(assignments: Assignment[]): Leg[] {
  const queries = (useIsPast() ? [] : assignments).map(({ id, onSceneAt, atHospitalAt, endedAt }) => ({
    ...readOptions("getTrip", { params: { id } }, [onSceneAt, atHospitalAt, endedAt]),
    refetchInterval: endedAt ? (false as const) : REFRESH_MS,
  }));
  return useQueries({ queries }).flatMap(({ data }) => data?.items ?? []);
}
