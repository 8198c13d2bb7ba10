import {
  canTakeWork,
  type FoundTeam,
  type Id,
  instantAt,
  type LocatedTeam,
  type Team,
  type TeamPosition,
  type TimeTravel,
} from "@gripboard/contract";
import {
  type Bounds,
  boundsOverlap,
  type Move,
  type Period,
  positionAt,
  visitsOf,
  type Zone,
} from "@gripboard/temporal";
import { getTeam, locateTeams, positionsOf, teamsOf, withPositions } from "../../organisation/teams/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { extentsDuring, type KnownPeriod, movesReader, periodOf } from "./history.ts";

export type Selection = TimeTravel & { available?: boolean; disbanded?: boolean };

const matchesSelection =
  ({ available, disbanded = false }: Selection) =>
  (team: Team) =>
    Boolean(team.disbandedAt) === disbanded && (!available || canTakeWork(team.status));

/** Loads the teams of some positions. Callers filter positions first, since a team's past state is slower to read. */
export async function teamsOfPositions(
  db: Db,
  positions: TeamPosition[],
  selection: Selection,
  nowMs: number,
): Promise<LocatedTeam[]> {
  const moment = momentOf(selection);
  const teams = await teamsOf(
    db,
    moment,
    positions.map(({ teamId }) => teamId),
  );
  return withPositions(teams.filter(matchesSelection(selection)), positions, moment ? Date.parse(moment.at) : nowMs);
}

/** The teams of an instant: all, or those in a zone. */
export async function findTeamsAt(
  db: Db,
  zone: Zone | undefined,
  selection: Selection,
  nowMs: number,
): Promise<LocatedTeam[]> {
  const moment = momentOf(selection);
  if (!zone) return (await locateTeams(db, nowMs, moment, selection)).filter(matchesSelection(selection));
  const positions = await positionsOf(db, nowMs, moment);
  return teamsOfPositions(
    db,
    positions.filter(({ location }) => zone.contains(location.coordinates)),
    selection,
    nowMs,
  );
}

/** Adds each team's state at the end of a period. A team that wasn't active then gets its current state. */
export async function withTeamsAtEnd<Found extends { id: Id }>(
  db: Db,
  found: Found[],
  { to, knownAt }: KnownPeriod,
  nowMs: number,
): Promise<(LocatedTeam & Found)[]> {
  const ids = found.map(({ id }) => id);
  const teamsAtEnd = new Map(
    (await locateTeams(db, nowMs, momentOf({ at: to, knownAt }), { ids })).map((team) => [team.id, team]),
  );
  const teams: (LocatedTeam & Found)[] = [];
  for (const each of found) {
    const team = teamsAtEnd.get(each.id);
    teams.push({ ...(team && !team.disbandedAt ? team : await getTeam(db, each.id, nowMs)), ...each });
  }
  return teams;
}

/**
 * Several teams are handled at once, so that the database reads one team's fixes while the server works on another's.
 */
const CONCURRENT_READS = 3;

export async function findTeamsDuring(
  db: Db,
  zone: Zone,
  knownPeriod: KnownPeriod,
  nowMs: number,
): Promise<FoundTeam[]> {
  const period = periodOf(knownPeriod);
  const readMoves = movesReader(db, knownPeriod);
  async function visitsBy(id: Id): Promise<Pick<FoundTeam, "id" | "visits">[]> {
    const moves = await readMoves(id);
    const lineOf = createTrackSlicer(moves);
    const visits = visitsOf(moves, zone).map((visit) => ({
      enteredAt: visit.fromMs > period.fromMs ? instantAt(visit.fromMs) : null,
      leftAt: visit.toMs < period.toMs ? instantAt(visit.toMs) : null,
      seconds: (visit.toMs - visit.fromMs) / 1000,
      geometry: { type: "LineString" as const, coordinates: lineOf(visit) },
    }));
    return visits.length > 0 ? [{ id, visits }] : [];
  }

  const mayCrossDateLine = ([west, , east]: Bounds) => east - west > 180;
  const near = (await extentsDuring(db, knownPeriod)).filter(
    ({ bounds }) => mayCrossDateLine(bounds) || boundsOverlap(bounds, zone.bounds),
  );
  const found: Pick<FoundTeam, "id" | "visits">[] = [];
  const waiting = near.values();
  await Promise.all(
    Array.from({ length: CONCURRENT_READS }, async () => {
      for (const { teamId } of waiting) found.push(...(await visitsBy(teamId)));
    }),
  );
  found.sort((a, b) => a.id - b.id);
  return withTeamsAtEnd(db, found, knownPeriod, nowMs);
}

/** Returns a function that gives the line that a team followed during a visit. Visits must be passed in time order. */
function createTrackSlicer(moves: Move[]) {
  let first = 0;
  return ({ fromMs, toMs }: Period) => {
    while ((moves[first + 1]?.fromMs ?? Number.POSITIVE_INFINITY) <= fromMs) first += 1;
    let end = first + 1;
    while ((moves[end]?.fromMs ?? Number.POSITIVE_INFINITY) < toMs) end += 1;
    return moves
      .slice(first, end)
      .flatMap((move, index) => [
        ...(index === 0 ? [positionAt(move, fromMs)] : []),
        positionAt(move, Math.min(toMs, move.toMs)),
      ]);
  };
}
