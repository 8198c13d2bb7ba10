import { type Approach, type Id, isHeadingToScene } from "@gripboard/contract";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useWorld } from "../live/store.ts";
import { api } from "../server/api.ts";

const REFRESH_MS = 3000;

/** The remaining routes of the teams that are heading for an incident. */
export function useApproaches(id: Id | undefined): Approach[] {
  const world = useWorld();
  const teamIds = [...world.assignment.values()]
    .filter(({ incidentId, endedAt }) => incidentId === id && !endedAt)
    .map(({ teamId }) => teamId)
    .filter((teamId) => isHeadingToScene(world.team.get(teamId)?.status ?? "available"));
  const { data, isError } = useQuery({
    queryKey: ["listApproaches", id, teamIds],
    queryFn: ({ signal }) => api.call("listApproaches", { params: { id: id ?? 0 } }, { signal }),
    enabled: teamIds.length > 0,
    refetchInterval: REFRESH_MS,
    gcTime: 0,
    placeholderData: keepPreviousData,
  });
  // An arrival time that can't be refreshed is not shown at all.
  return isError ? [] : (data?.items ?? []).filter(({ teamId }) => teamIds.includes(teamId));
}
