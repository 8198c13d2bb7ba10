import {
  canTakeWork,
  type FoundTeam,
  type Id,
  instantAt,
  type LocatedTeam,
  type TimeTravel,
} from "@gripboard/contract";
import { type Move, overlap, type Period, spotAt, visitsOf, type Zone } from "@gripboard/temporal";
import type { Db } from "../database/sql.ts";
import { momentOf } from "../journal/history.ts";
import { getTeam, locateTeams } from "../teams/queries.ts";
import { extentsDuring, movesDuring, periodOf, type Stretch } from "./history.ts";

export type Selection = TimeTravel & { available?: boolean; disbanded?: boolean };

/** The teams of an instant: all, or those in a zone. */
export async function timeslice(
  db: Db,
  zone: Zone | undefined,
  selection: Selection,
  nowMs: number,
): Promise<LocatedTeam[]> {
  const teams = await locateTeams(db, nowMs, momentOf(selection), { disbanded: selection.disbanded });
  return teams.filter(
    ({ status, position }) =>
      (!selection.available || canTakeWork(status)) &&
      (!zone || (position && zone.contains(position.location.coordinates))),
  );
}

/** Some teams as they were when a period ended. One that only has an imported log from then is given as it is now. */
export async function teamsAfter(
  db: Db,
  { to, knownAt }: Stretch,
  nowMs: number,
): Promise<(id: Id) => Promise<LocatedTeam>> {
  const then = new Map((await locateTeams(db, nowMs, momentOf({ at: to, knownAt }))).map((team) => [team.id, team]));
  return async (id) => then.get(id) ?? getTeam(db, id, nowMs);
}

export async function interval(db: Db, zone: Zone, stretch: Stretch, nowMs: number): Promise<FoundTeam[]> {
  const [period, teamOf] = [periodOf(stretch), await teamsAfter(db, stretch, nowMs)];
  const found: FoundTeam[] = [];
  for (const { teamId, bounds } of await extentsDuring(db, stretch)) {
    const mayWrap = bounds[2] - bounds[0] > 180;
    const moves = mayWrap || overlap(bounds, zone.bounds) ? await movesDuring(db, teamId, stretch) : [];
    const lineOf = cutterOf(moves);
    const visits = visitsOf(moves, zone).map((visit) => ({
      enteredAt: visit.fromMs > period.fromMs ? instantAt(visit.fromMs) : null,
      leftAt: visit.toMs < period.toMs ? instantAt(visit.toMs) : null,
      seconds: (visit.toMs - visit.fromMs) / 1000,
      geometry: { type: "LineString" as const, coordinates: lineOf(visit) },
    }));
    if (visits.length > 0) found.push({ ...(await teamOf(teamId)), visits });
  }
  return found;
}

/** Gives the way of each visit, for visits in order of time. */
function cutterOf(moves: Move[]) {
  let first = 0;
  return ({ fromMs, toMs }: Period) => {
    while ((moves[first + 1]?.fromMs ?? Number.POSITIVE_INFINITY) <= fromMs) first += 1;
    let end = first + 1;
    while ((moves[end]?.fromMs ?? Number.POSITIVE_INFINITY) < toMs) end += 1;
    return moves
      .slice(first, end)
      .flatMap((move, index) => [
        ...(index === 0 ? [spotAt(move, fromMs)] : []),
        spotAt(move, Math.min(toMs, move.toMs)),
      ]);
  };
}
