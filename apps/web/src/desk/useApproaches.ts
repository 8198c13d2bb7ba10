import type { Approach } from "@gripboard/contract";
import { useIsPast, useLive } from "../live/store.ts";
import { useRead } from "../server/useRead.ts";

const REFRESH_MS = 3000;

/** Less than this is not worth a dispatcher's attention. */
const DELAY_SECONDS = 10;

export const isDelayed = ({ delaySeconds }: Approach): boolean => delaySeconds >= DELAY_SECONDS;

const GOALS: Record<string, Approach["to"]> = { assigned: "scene", "en-route": "scene", transporting: "hospital" };

/** The remaining drive of every team that is heading for a scene or a hospital. One caller on the screen `polls`. */
export function useApproaches({ polls = false } = {}): Approach[] {
  const teams = useLive(({ world }) => world.team);
  const isPast = useIsPast();
  const anyMoving = polls && [...teams.values()].some(({ status }) => status in GOALS);
  const { data, isError } = useRead("listApproaches", {}, { enabled: anyMoving && !isPast, everyMs: REFRESH_MS });
  // An arrival time that can't be refreshed is not shown at all.
  return isError || isPast
    ? []
    : (data?.items ?? []).filter(({ teamId, to }) => GOALS[teams.get(teamId)?.status ?? ""] === to);
}
