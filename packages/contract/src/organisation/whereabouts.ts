import { isStale } from "@gripboard/temporal";
import type { Point } from "../platform/geometry.ts";
import type { AssumedPosition, Position, Team } from "./teams.ts";

type TeamPlaces = Pick<Team, "formedAt" | "statusPlace">;
type LastFix = Pick<Position, "observedAt"> | null | undefined;

/** The place where a team was formed is stored as its first position, but it was typed and not measured. */
export const isFreshFix = (fix: LastFix, { formedAt }: Pick<Team, "formedAt">, nowMs: number): boolean =>
  Boolean(fix && fix.observedAt !== formedAt && !isStale(Date.parse(fix.observedAt), nowMs));

/** Where a team's status puts it, unless it has a fix that is fresh or that is later than the status. */
export function assumedPositionOf(team: TeamPlaces, fix: LastFix, nowMs: number): AssumedPosition | null {
  const place = team.statusPlace;
  return !place || isFreshFix(fix, team, nowMs) || (fix && fix.observedAt > place.observedAt) ? null : place;
}

/** The best that is known of where a team is. */
export const whereIs = (team: Record<"position" | "assumedPosition", { location: Point } | null>): Point | null =>
  (team.assumedPosition ?? team.position)?.location ?? null;
