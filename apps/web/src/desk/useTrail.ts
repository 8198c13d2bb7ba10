import { type Id, instantAt } from "@gripboard/contract";
import { useNow } from "../live/useNow.ts";
import { useRead } from "../server/useRead.ts";

const TRAIL_MS = 30 * 60_000;

/** Where a team has been in the last half hour. */
export function useTrail(teamId: Id | undefined) {
  const query = { from: instantAt(useNow(10) - TRAIL_MS) };
  const enabled = teamId !== undefined;
  const { data } = useRead("getTrack", { params: { id: teamId ?? 0 }, query }, { enabled, keepPrevious: true });
  return enabled && data?.geometry.type === "LineString" ? [data] : [];
}
