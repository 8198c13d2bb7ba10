import { type Id, instantAt, type Trajectory } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { useIsPast } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useRead } from "../../../server/useRead.ts";

const TRAIL_MS = 30 * MINUTE_MS;

/**
 * A team's track over the last half hour. A replay fetches an hour at a time and trims it locally, to avoid a request
 * for each frame.
 */
export function useTrail(teamId: Id | undefined): Pick<Trajectory, "geometry">[] {
  const nowMs = useNow(10);
  const isPast = useIsPast();
  const enabled = teamId !== undefined;
  const halfHourMs = nowMs - (nowMs % TRAIL_MS);
  const query = isPast
    ? { from: instantAt(halfHourMs - TRAIL_MS), to: instantAt(halfHourMs + TRAIL_MS) }
    : { from: instantAt(nowMs - TRAIL_MS) };
  const { data } = useRead("getTrack", { params: { id: teamId ?? 0 }, query }, { enabled, keepPrevious: true });
  const isShown = (atMs: number) => !isPast || (atMs <= nowMs && atMs >= nowMs - TRAIL_MS);
  const coordinates =
    data?.geometry.coordinates.filter((_, index) => isShown(Date.parse(data.properties.datetimes[index] ?? ""))) ?? [];
  return enabled && coordinates.length > 1 ? [{ geometry: { type: "LineString", coordinates } }] : [];
}
