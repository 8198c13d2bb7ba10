import type { Approach, World } from "@gripboard/contract";
import { useIsPast, useLive } from "../../../live/store.ts";
import { useWatch, watchedRegionId } from "../../../live/watch.ts";
import { useRead } from "../../../server/useRead.ts";

const REFRESH_MS = 3000;

/** Shorter delays than this are not shown, because they are not worth a dispatcher's attention. */
const DELAY_SECONDS = 10;

export const isDelayed = ({ delaySeconds }: Approach): boolean => delaySeconds >= DELAY_SECONDS;

const DESTINATIONS: Record<string, Approach["to"]> = {
  assigned: "scene",
  "en-route": "scene",
  transporting: "hospital",
};

const isAnyMoving = (teams: World["team"]) => [...teams.values()].some(({ status }) => status in DESTINATIONS);

/** A desk that has an incident open beyond its region asks for all teams. */
function useApproachList(options: { enabled: boolean; everyMs?: number; silent?: boolean }) {
  const regionId = useWatch(watchedRegionId);
  const openedIds = useWatch(({ openedIds }) => openedIds);
  const isWithin = useLive(({ local, present }) =>
    openedIds.every((id) => local.incident.has(id) || !present.incident.has(id)),
  );
  const query = { region: (isWithin && regionId) || undefined };
  return useRead("listApproaches", { query }, { ...options, maxAgeSeconds: 2, keepPrevious: true });
}

/** Polls the data for `useApproaches`. A screen calls this once, and is not redrawn by the responses. */
export function usePollApproaches(): void {
  const enabled = useLive(({ world, frame }) => !frame && isAnyMoving(world.team));
  useApproachList({ enabled, everyMs: REFRESH_MS, silent: true });
}

/** The remaining drive of every team that is heading for a scene or a hospital. */
export function useApproaches(): Approach[] {
  const teams = useLive(({ world }) => world.team);
  const isPast = useIsPast();
  const { data, isError } = useApproachList({ enabled: false });
  // After a failed refresh no arrival times are shown, because old ones would mislead.
  return isError || isPast
    ? []
    : (data?.items ?? []).filter(({ teamId, to }) => DESTINATIONS[teams.get(teamId)?.status ?? ""] === to);
}
