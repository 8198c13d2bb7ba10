import {
  type FoundTeam,
  type Id,
  type InstantOrPeriod,
  instantAt,
  type NearTarget,
  type Position,
  pointAt,
} from "@gripboard/contract";
import {
  type Bounds,
  boundsOf,
  closestEncounter,
  distanceM,
  type Encounter,
  eastwardDeg,
  type Move,
} from "@gripboard/temporal";
import { roundToTenths } from "../../dispatch/drives/cost.ts";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { getTeam, positionsOf } from "../../organisation/teams/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { badField } from "../../platform/refusal.ts";
import { extentsDuring, type KnownPeriod, movesReader, periodOf } from "./history.ts";
import { type Selection, teamsOfPositions, withTeamsAtEnd } from "./teams.ts";

const positionUnknown = () => badField("near.teamId", "position-unknown");

async function targetPointOf(db: Db, near: Exclude<NearTarget, { teamId: Id }>) {
  return ("location" in near ? near : await getSurvivor(db, near.incidentId)).location.coordinates;
}

export function findNearestTeams(
  db: Db,
  near: NearTarget,
  k: number,
  when: InstantOrPeriod & Selection,
  nowMs: number,
): Promise<FoundTeam[]> {
  const { from, to, knownAt } = when;
  return from && to ? nearestDuring(db, near, k, { from, to, knownAt }, nowMs) : nearestAt(db, near, k, when, nowMs);
}

async function nearestAt(
  db: Db,
  near: NearTarget,
  k: number,
  selection: Selection,
  nowMs: number,
): Promise<FoundTeam[]> {
  const targetTeamId = "teamId" in near ? near.teamId : undefined;
  const point =
    "teamId" in near
      ? (await getTeam(db, near.teamId, nowMs, momentOf(selection))).position?.location.coordinates
      : await targetPointOf(db, near);
  if (!point) throw positionUnknown();
  const metresTo = ({ location }: Position) => distanceM(point, location.coordinates);
  const positions = (await positionsOf(db, nowMs, momentOf(selection)))
    .flatMap((position) => (position.teamId === targetTeamId ? [] : { position, metres: metresTo(position) }))
    .sort((a, b) => a.metres - b.metres || a.position.teamId - b.position.teamId)
    .map(({ position }) => position);
  // Some of the nearest teams may be busy or disbanded, so more are read until `k` of them match.
  for (let batchSize = k; ; batchSize *= 4) {
    const teams = new Map(
      (await teamsOfPositions(db, positions.slice(0, batchSize), selection, nowMs)).map((team) => [team.id, team]),
    );
    if (teams.size < k && batchSize < positions.length) continue;
    return positions
      .flatMap((position) => {
        const team = teams.get(position.teamId);
        return team ? { ...team, distanceM: roundToTenths(metresTo(position)) } : [];
      })
      .slice(0, k);
  }
}

/** Returns a lower bound for the distance between two boxes, by measuring longitude where the meridians are closest. */
function minDistanceM(a: Bounds, b: Bounds): number {
  const isApart = (a[0] > b[2] || b[0] > a[2]) && a[2] - a[0] < 180 && b[2] - b[0] < 180;
  const lonGapDeg = isApart ? Math.min(Math.abs(eastwardDeg(a[2], b[0])), Math.abs(eastwardDeg(b[2], a[0]))) : 0;
  const latGapDeg = Math.max(0, a[1] - b[3], b[1] - a[3]);
  const maxLatDeg = Math.max(...[a[1], a[3], b[1], b[3]].map(Math.abs));
  return Math.max(distanceM([0, 0], [0, latGapDeg]), distanceM([0, maxLatDeg], [lonGapDeg, maxLatDeg]));
}

async function nearestDuring(
  db: Db,
  near: NearTarget,
  k: number,
  period: KnownPeriod,
  nowMs: number,
): Promise<FoundTeam[]> {
  const readMoves = movesReader(db, period);
  const standingAt = (point: Move["from"]) => [{ ...periodOf(period), from: point, to: point, isGap: false }];
  const targetTeamId = "teamId" in near ? (await getEntity(db, "team", near.teamId)).id : undefined;
  const target = "teamId" in near ? await readMoves(near.teamId) : standingAt(await targetPointOf(db, near));
  if (target.length === 0) throw positionUnknown();

  const targetBounds = boundsOf(target.flatMap(({ from, to }) => [from, to]));
  const candidates = (await extentsDuring(db, period))
    .flatMap(({ teamId, bounds }) =>
      teamId === targetTeamId ? [] : { teamId, minMetres: minDistanceM(bounds, targetBounds) },
    )
    .sort((a, b) => a.minMetres - b.minMetres);
  let best: (Encounter & { teamId: Id })[] = [];
  for (const { teamId, minMetres } of candidates) {
    if (minMetres > (best[k - 1]?.metres ?? Number.POSITIVE_INFINITY)) break;
    const encounter = closestEncounter(await readMoves(teamId), target);
    if (encounter)
      best = [...best, { ...encounter, teamId }].sort((a, b) => a.metres - b.metres || a.teamId - b.teamId).slice(0, k);
  }

  const found = best.map(({ teamId, metres, atMs, location }) => ({
    id: teamId,
    distanceM: roundToTenths(metres),
    nearestAt: instantAt(atMs),
    nearestLocation: pointAt(location),
  }));
  return withTeamsAtEnd(db, found, period, nowMs);
}
