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
import { roundToTenths } from "../../dispatch/drives/roads.ts";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { getTeam, positionsOf } from "../../organisation/teams/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { badField } from "../../platform/refusal.ts";
import { extentsDuring, type KnownPeriod, movesReader, periodOf } from "./history.ts";
import { type Selection, teamsWith, withTeamsAfter } from "./teams.ts";

const unplaced = () => badField("near.teamId", "position-unknown");

async function spotOf(db: Db, near: Exclude<NearTarget, { teamId: Id }>) {
  return ("location" in near ? near : await getSurvivor(db, near.incidentId)).location.coordinates;
}

export function nearest(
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
  const ownId = "teamId" in near ? near.teamId : undefined;
  const spot =
    "teamId" in near
      ? (await getTeam(db, near.teamId, nowMs, momentOf(selection))).position?.location.coordinates
      : await spotOf(db, near);
  if (!spot) throw unplaced();
  const metresTo = ({ location }: Position) => distanceM(spot, location.coordinates);
  const positions = (await positionsOf(db, nowMs, momentOf(selection)))
    .flatMap((position) => (position.teamId === ownId ? [] : { position, metres: metresTo(position) }))
    .sort((a, b) => a.metres - b.metres || a.position.teamId - b.position.teamId)
    .map(({ position }) => position);
  // Some of the nearest may be busy or disbanded, so the circle widens until enough are left.
  for (let tried = k; ; tried *= 4) {
    const teams = new Map((await teamsWith(db, positions.slice(0, tried), selection)).map((team) => [team.id, team]));
    if (teams.size < k && tried < positions.length) continue;
    return positions
      .flatMap((position) => {
        const team = teams.get(position.teamId);
        return team ? { ...team, distanceM: roundToTenths(metresTo(position)) } : [];
      })
      .slice(0, k);
  }
}

/** No two spots of two boxes are nearer than this. It measures where their meridians are closest, so it errs low. */
function leastMetres(a: Bounds, b: Bounds): number {
  const isApart = (a[0] > b[2] || b[0] > a[2]) && a[2] - a[0] < 180 && b[2] - b[0] < 180;
  const across = isApart ? Math.min(Math.abs(eastwardDeg(a[2], b[0])), Math.abs(eastwardDeg(b[2], a[0]))) : 0;
  const up = Math.max(0, a[1] - b[3], b[1] - a[3]);
  const poleward = Math.max(...[a[1], a[3], b[1], b[3]].map(Math.abs));
  return Math.max(distanceM([0, 0], [0, up]), distanceM([0, poleward], [across, poleward]));
}

async function nearestDuring(
  db: Db,
  near: NearTarget,
  k: number,
  stretch: KnownPeriod,
  nowMs: number,
): Promise<FoundTeam[]> {
  const read = movesReader(db, stretch);
  const standingAt = (spot: Move["from"]) => [{ ...periodOf(stretch), from: spot, to: spot, isGap: false }];
  const ownId = "teamId" in near ? (await getEntity(db, "team", near.teamId)).id : undefined;
  const target = "teamId" in near ? await read(near.teamId) : standingAt(await spotOf(db, near));
  if (target.length === 0) throw unplaced();

  const reach = boundsOf(target.flatMap(({ from, to }) => [from, to]));
  const candidates = (await extentsDuring(db, stretch))
    .flatMap(({ teamId, bounds }) => (teamId === ownId ? [] : { teamId, least: leastMetres(bounds, reach) }))
    .sort((a, b) => a.least - b.least);
  let best: (Encounter & { teamId: Id })[] = [];
  for (const { teamId, least } of candidates) {
    if (least > (best[k - 1]?.metres ?? Number.POSITIVE_INFINITY)) break;
    const encounter = closestEncounter(await read(teamId), target);
    if (encounter)
      best = [...best, { ...encounter, teamId }].sort((a, b) => a.metres - b.metres || a.teamId - b.teamId).slice(0, k);
  }

  const found = best.map(({ teamId, metres, atMs, location }) => ({
    id: teamId,
    distanceM: roundToTenths(metres),
    nearestAt: instantAt(atMs),
    nearestLocation: pointAt(location),
  }));
  return withTeamsAfter(db, found, stretch, nowMs);
}
