import {
  type Approach,
  groupBy,
  type Id,
  type Instant,
  type LonLat,
  type Point,
  type TeamStatus,
  whereIs,
} from "@gripboard/contract";
import type { VehicleSize } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import { LRUCache } from "lru-cache";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { whereaboutsOf } from "../../organisation/teams/queries.ts";
import { detectArrivals, type TeamGoal } from "./arrivals.ts";
import { costOf, roundToTenths } from "./cost.ts";
import { type Drive, drive, type Origin, SIZE_FIELDS_SQL } from "./drive.ts";
import { goalAt } from "./goal.ts";
import { motionsOf } from "./motion.ts";
import { currentRoads, type Roads } from "./roads.ts";

type MovingTeam = Pick<Approach, "teamId" | "incidentId"> & {
  status: TeamStatus;
  statusAt: Instant;
  assignedAt: Instant;
  turnOutSeconds: number;
  origin: Point | null;
  here: Point | null;
  goal: Point;
  size: VehicleSize;
  isUrgent: boolean;
};

/** A team within this distance of where it was assigned hasn't left yet. The margin absorbs GPS jitter. */
const DEPARTURE_RADIUS_M = 50;

type Drives = (Drive | null)[];

const MAX_CACHED_GOALS = 1000;

/** A plan's entrance that has moved takes effect within this time. */
const CACHED_MS = 60_000;
const cacheByRoads = new WeakMap<Roads, LRUCache<string, Drives>>();

/** Drives are cached, because every desk polls every few seconds and few teams move between two requests. */
async function cachedDrives(services: RoadServices, roads: Roads, origins: (Origin | null)[], scene: LonLat) {
  const cache = cacheByRoads.get(roads) ?? new LRUCache<string, Drives>({ max: MAX_CACHED_GOALS, ttl: CACHED_MS });
  cacheByRoads.set(roads, cache);
  const key = JSON.stringify([scene, origins]);
  // A dispatcher who is choosing a team goes first.
  const wishes = { withGeometry: true, withDelay: true, priority: -1 };
  const drives = cache.get(key) ?? (await drive(roads, origins, await goalAt(services, scene), wishes));
  cache.set(key, drives, { noUpdateTTL: true });
  return drives;
}

/** Calculates the remaining drives from the teams' latest positions and the current closures. Nothing is stored. */
export async function listApproaches(services: RoadServices, onlyTeamId: Id | null = null): Promise<Approach[]> {
  const teamsUnderWay = await whereaboutsOf<Omit<MovingTeam, "here">>(
    services.db,
    services.clock(),
    `teams.id as team_id, incident_id, status, status_at, assigned_at, assignments.turn_out_seconds,
     st_asgeojson(origin)::json as origin,
     (select json_build_object(${SIZE_FIELDS_SQL}) from team_types where code = teams.type) as size,
     (select lights_and_siren from actions join priorities on code = priority where actions.id = action_id) as is_urgent,
     st_asgeojson(case status when 'transporting' then places.location else incidents.location end)::json as goal`,
    `join assignments on assignments.id = assignment_id
     join incidents on incidents.id = incident_id
     left join places on places.id = hospital_id
     where (status in ('assigned', 'en-route') or (status = 'transporting' and hospital_id is not null))
       and (:onlyTeamId::integer is null or teams.id = :onlyTeamId)
     order by teams.id`,
    { onlyTeamId },
  );
  const moving = teamsUnderWay.map((team) => ({ ...team, here: whereIs(team) }));
  const roads = await currentRoads(services);
  const motions = await motionsOf(
    services,
    moving.map(({ teamId }) => teamId),
  );

  const approaches: (TeamGoal & { approach: Omit<Approach, "arrivedAt"> })[] = [];
  for (const teams of groupBy(moving, ({ goal }) => String(goal.coordinates)).values()) {
    const goal = teams[0].goal.coordinates;
    const origins = teams.map(
      ({ teamId, here, size, isUrgent, assumedPosition }) =>
        here && {
          position: here.coordinates,
          size,
          isUrgent,
          motion: assumedPosition ? undefined : motions.get(teamId),
        },
    );
    const drives = await cachedDrives(services, roads, origins, goal);
    for (const [index, team] of teams.entries()) {
      const teamDrive = drives[index];
      const geometry = teamDrive?.geometry ?? null;
      approaches.push({
        teamId: team.teamId,
        since: team.statusAt,
        goal,
        parking: geometry?.coordinates.at(-1) ?? goal,
        approach: {
          teamId: team.teamId,
          incidentId: team.incidentId,
          to: team.status === "transporting" ? "hospital" : "scene",
          ...costOf(teamDrive, remainingTurnOutSeconds(team, services.clock())),
          delaySeconds: roundToTenths(teamDrive?.delay?.seconds ?? 0),
          closureIds: teamDrive?.delay?.closureIds ?? [],
          geometry,
        },
      });
    }
  }
  const arrivals = await detectArrivals(services.db, approaches);
  return approaches.map(({ approach, teamId }) => ({ ...approach, arrivedAt: arrivals.get(teamId) ?? null }));
}

function remainingTurnOutSeconds(
  { status, assignedAt, turnOutSeconds, origin, here }: MovingTeam,
  nowMs: number,
): number {
  const hasLeft =
    status !== "assigned" || (origin && here && distanceM(origin.coordinates, here.coordinates) > DEPARTURE_RADIUS_M);
  return hasLeft ? 0 : Math.max(0, turnOutSeconds - (nowMs - Date.parse(assignedAt)) / 1000);
}
