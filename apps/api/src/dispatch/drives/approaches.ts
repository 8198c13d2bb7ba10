import { setImmediate } from "node:timers/promises";
import {
  type Approach,
  groupBy,
  type Id,
  type Instant,
  type LonLat,
  type Point,
  type TeamStatus,
} from "@gripboard/contract";
import type { Drive } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import { LRUCache } from "lru-cache";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { detectArrivals, type Heading } from "./arrivals.ts";
import { costOf, currentRoads, drive, type Roads, roundToTenths, secondsToTheDoor } from "./roads.ts";

type Moving = Pick<Approach, "teamId" | "incidentId"> & {
  status: TeamStatus;
  statusAt: Instant;
  assignedAt: Instant;
  turnOutSeconds: number;
  origin: Point | null;
  here: Point | null;
  goal: Point;
};

/** A team this near to where it was assigned hasn't left yet, whatever its tracker's jitter says. */
const NOT_LEFT_M = 50;

type Drives = { drives: (Drive | null)[]; unhindered: (Drive | null)[]; lines: Approach["geometry"][] };

const GOALS_REMEMBERED = 1000;
const remembered = new WeakMap<Roads, LRUCache<string, Drives>>();

/** Every desk asks every few seconds, and between two of them few teams have moved. */
function rememberedDrives(roads: Roads, origins: (Point | null)[], goal: LonLat): Drives {
  const cache = remembered.get(roads) ?? new LRUCache<string, Drives>({ max: GOALS_REMEMBERED });
  remembered.set(roads, cache);
  const key = JSON.stringify([goal, origins]);
  const known = cache.get(key);
  if (known) return known;

  const drives = drive(roads, origins, goal);
  const unhindered = roads.closures ? drive({ ...roads, closures: undefined }, origins, goal) : drives;
  const lines = drives.map((found): Approach["geometry"] => found && { type: "LineString", coordinates: found.path() });
  cache.set(key, { drives, unhindered, lines });
  return { drives, unhindered, lines };
}

/** Nothing is stored: each answer starts from the teams' latest positions and the closures of this moment. */
export async function listApproaches(services: RoadServices, onlyTeamId: Id | null = null): Promise<Approach[]> {
  const moving = await rowsOf<Moving>(
    services.db,
    `select teams.id as team_id, incident_id, status, status_at, assigned_at, turn_out_seconds,
            st_asgeojson(origin)::json as origin, st_asgeojson(current_positions.location)::json as here,
            st_asgeojson(case status when 'transporting' then places.location else incidents.location end)::json as goal
     from teams
     join assignments on assignments.id = assignment_id
     join incidents on incidents.id = incident_id
     left join places on places.id = hospital_id
     left join current_positions on current_positions.team_id = teams.id
     where (status in ('assigned', 'en-route') or (status = 'transporting' and hospital_id is not null))
       and (:onlyTeamId::integer is null or teams.id = :onlyTeamId)
     order by teams.id`,
    { onlyTeamId },
  );
  const roads = await currentRoads(services);

  const approaches: (Heading & { approach: Omit<Approach, "arrivedAt"> })[] = [];
  for (const teams of groupBy(moving, ({ goal }) => String(goal.coordinates)).values()) {
    // Hundreds of searches in a row would keep a command waiting.
    await setImmediate();
    const goal = teams[0].goal.coordinates;
    const { drives, unhindered, lines } = rememberedDrives(
      roads,
      teams.map(({ here }) => here),
      goal,
    );
    for (const [index, team] of teams.entries()) {
      const [found, geometry = null] = [drives[index], lines[index]];
      approaches.push({
        teamId: team.teamId,
        since: team.statusAt,
        goal,
        parking: geometry?.coordinates.at(-1) ?? goal,
        approach: {
          teamId: team.teamId,
          incidentId: team.incidentId,
          to: team.status === "transporting" ? "hospital" : "scene",
          ...costOf(found, turnOutLeft(team, services.clock())),
          delaySeconds: roundToTenths(
            Math.max(0, (secondsToTheDoor(costOf(found)) ?? 0) - (costOf(unhindered[index]).seconds ?? 0)),
          ),
          geometry,
        },
      });
    }
  }
  const arrivals = await detectArrivals(services.db, approaches);
  return approaches.map(({ approach, teamId }) => ({ ...approach, arrivedAt: arrivals.get(teamId) ?? null }));
}

function turnOutLeft({ status, assignedAt, turnOutSeconds, origin, here }: Moving, nowMs: number): number {
  const hasLeft =
    status !== "assigned" || (origin && here && distanceM(origin.coordinates, here.coordinates) > NOT_LEFT_M);
  return hasLeft ? 0 : Math.max(0, turnOutSeconds - (nowMs - Date.parse(assignedAt)) / 1000);
}
