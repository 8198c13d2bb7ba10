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
import { distanceM } from "@gripboard/temporal";
import { LRUCache } from "lru-cache";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { whereaboutsOf } from "../../organisation/teams/queries.ts";
import { detectArrivals, type TeamGoal } from "./arrivals.ts";
import { costOf, roundToTenths, secondsIncludingWalk } from "./cost.ts";
import type { Drive } from "./drive.ts";
import { drive } from "./drive.ts";
import { currentRoads, type Roads } from "./roads.ts";

type MovingTeam = Pick<Approach, "teamId" | "incidentId"> & {
  status: TeamStatus;
  statusAt: Instant;
  assignedAt: Instant;
  turnOutSeconds: number;
  origin: Point | null;
  here: Point | null;
  goal: Point;
};

/** A team within this distance of where it was assigned hasn't left yet. The margin absorbs GPS jitter. */
const DEPARTURE_RADIUS_M = 50;

type Drives = { drives: (Drive | null)[]; withoutClosures: (Drive | null)[] };

const MAX_CACHED_GOALS = 1000;
const cacheByRoads = new WeakMap<Roads, LRUCache<string, Drives>>();

/** Drives are cached, because every desk polls every few seconds and few teams move between two requests. */
async function cachedDrives(roads: Roads, origins: (Point | null)[], goal: LonLat): Promise<Drives> {
  const cache = cacheByRoads.get(roads) ?? new LRUCache<string, Drives>({ max: MAX_CACHED_GOALS });
  cacheByRoads.set(roads, cache);
  const key = JSON.stringify([goal, origins]);
  const cached = cache.get(key);
  if (cached) return cached;

  // A dispatcher who is choosing a team goes first.
  const priority = -1;
  const drives = await drive(roads, origins, goal, { withGeometry: true, priority });
  const withoutClosures = roads.blocks
    ? await drive(roads, origins, goal, { ignoresClosures: true, priority })
    : drives;
  cache.set(key, { drives, withoutClosures });
  return { drives, withoutClosures };
}

/** Calculates the remaining drives from the teams' latest positions and the current closures. Nothing is stored. */
export async function listApproaches(services: RoadServices, onlyTeamId: Id | null = null): Promise<Approach[]> {
  const teamsUnderWay = await whereaboutsOf<Omit<MovingTeam, "here">>(
    services.db,
    services.clock(),
    `teams.id as team_id, incident_id, status, status_at, assigned_at, turn_out_seconds, st_asgeojson(origin)::json as origin,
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

  const approaches: (TeamGoal & { approach: Omit<Approach, "arrivedAt"> })[] = [];
  for (const teams of groupBy(moving, ({ goal }) => String(goal.coordinates)).values()) {
    const goal = teams[0].goal.coordinates;
    const { drives, withoutClosures } = await cachedDrives(
      roads,
      teams.map(({ here }) => here),
      goal,
    );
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
          delaySeconds: roundToTenths(
            Math.max(0, (secondsIncludingWalk(costOf(teamDrive)) ?? 0) - (costOf(withoutClosures[index]).seconds ?? 0)),
          ),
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
