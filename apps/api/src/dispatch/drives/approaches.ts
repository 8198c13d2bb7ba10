import { type Approach, type Id, type Instant, type Point, type TeamStatus, whereIs } from "@gripboard/contract";
import type { VehicleSize } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import { boxAroundRegion } from "../../geo/regions/membership.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { whereaboutsOf } from "../../organisation/teams/queries.ts";
import { detectArrivals, type TeamGoal } from "./arrivals.ts";
import { costOf, roundToTenths } from "./cost.ts";
import { SIZE_FIELDS_SQL } from "./drive.ts";
import { motionsOf } from "./motion.ts";
import { remainingDrives } from "./remaining-drives.ts";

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

/** A hospital that was chosen comes before the destination of a planned transport. */
const DESTINATION_SQL = `coalesce(places.location, (
  select st_geomfromgeojson(destination -> 'location') from actions where actions.id = action_id
))`;

/** One team, or those that a region's desks see. */
type Filter = { teamId?: Id; region?: Id };

/** Calculates the remaining drives from the teams' latest positions and the current closures. Nothing is stored. */
export async function listApproaches(services: RoadServices, { teamId, region }: Filter = {}): Promise<Approach[]> {
  const box = region ? await boxAroundRegion(services.db, region) : null;
  const isNear = "(fix.location && area or incidents.location && area)";
  const teamsUnderWay = await whereaboutsOf<Omit<MovingTeam, "here">>(
    services.db,
    services.clock(),
    `teams.id as team_id, incident_id, status, status_at, assigned_at, assignments.turn_out_seconds,
     st_asgeojson(origin)::json as origin,
     (select json_build_object(${SIZE_FIELDS_SQL}) from team_types where code = teams.type) as size,
     (select lights_and_siren from actions join priorities on code = priority where actions.id = action_id) as is_urgent,
     st_asgeojson(case status when 'transporting' then ${DESTINATION_SQL} else incidents.location end)::json as goal`,
    `join assignments on assignments.id = assignment_id
     join incidents on incidents.id = incident_id
     left join places on places.id = hospital_id
     ${box ? "cross join st_makeenvelope(:west, :south, :east, :north, 4326) as area" : ""}
     where (status in ('assigned', 'en-route') or (status = 'transporting' and ${DESTINATION_SQL} is not null))
       ${teamId ? "and teams.id = :teamId" : ""} ${box ? `and ${isNear}` : ""}
     order by teams.id`,
    { ...(teamId && { teamId }), ...(box && { west: box[0], south: box[1], east: box[2], north: box[3] }) },
  );
  const moving = teamsUnderWay.map((team) => ({ ...team, here: whereIs(team) }));
  const motions = await motionsOf(
    services,
    moving.map(({ teamId, position }) => ({ id: teamId, position })),
  );

  const drives = await remainingDrives(
    services,
    moving.map(({ teamId, here, goal, size, isUrgent, assumedPosition }) => {
      const motion = assumedPosition ? undefined : motions.get(teamId);
      return {
        teamId,
        scene: goal.coordinates,
        origin: here && { position: here.coordinates, size, isUrgent, motion },
      };
    }),
  );

  const approaches = moving.map((team): TeamGoal & { approach: Omit<Approach, "arrivedAt"> } => {
    const drive = drives.get(team.teamId);
    const geometry = drive?.geometry ?? null;
    return {
      teamId: team.teamId,
      since: team.statusAt,
      goal: team.goal.coordinates,
      parking: geometry?.coordinates.at(-1) ?? team.goal.coordinates,
      approach: {
        teamId: team.teamId,
        incidentId: team.incidentId,
        to: team.status === "transporting" ? "hospital" : "scene",
        ...costOf(drive, remainingTurnOutSeconds(team, services.clock())),
        delaySeconds: roundToTenths(drive?.delay?.seconds ?? 0),
        closureIds: drive?.delay?.closureIds ?? [],
        geometry,
      },
    };
  });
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
