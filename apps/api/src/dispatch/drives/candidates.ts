import {
  AMBULANCE_SIZE,
  type Candidate,
  canTakeWork,
  type Id,
  type InputOf,
  isHeadingToScene,
  type Point,
  type Team,
  type ValueOf,
  whereIs,
} from "@gripboard/contract";
import type { VehicleSize } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams, whereaboutsOf } from "../../organisation/teams/queries.ts";
import { loadTurnOuts } from "../../organisation/teams/turn-out.ts";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField, found } from "../../platform/refusal.ts";
import { urgencyOf } from "../actions/queries.ts";
import { costOf, fastestFirst, roundToTenths } from "./cost.ts";
import { drive, SIZE_FIELDS_SQL, sizeOf } from "./drive.ts";
import { goalAt } from "./goal.ts";
import { motionsOf } from "./motion.ts";
import { currentRoads } from "./roads.ts";

type TeamType = Pick<ValueOf<"team-types">, "code" | "turnOutSeconds" | keyof VehicleSize>;

type RankedTeam = Pick<
  Team,
  "id" | "callSign" | "type" | "status" | "assignmentId" | "stationId" | "standbyStationId"
> &
  Parameters<typeof whereIs>[0];

/** Maps each assignment that a team may be diverted from to the id of its action. */
type DivertibleAssignments = Map<Id | null, Id>;

type Ranking = { isUrgent: boolean; isPast?: boolean; divertible?: DivertibleAssignments; signal?: AbortSignal };

export async function rankCandidates(
  services: RoadServices,
  teams: RankedTeam[],
  types: TeamType[],
  scene: Point,
  { isUrgent, isPast, divertible, signal }: Ranking,
): Promise<Candidate[]> {
  const awayIds = teams.flatMap(({ id, status, assumedPosition }) =>
    isPast || status === "at-station" || assumedPosition ? [] : id,
  );
  const [roads, goal, motions, turnOutOf] = await Promise.all([
    currentRoads(services),
    goalAt(services, scene.coordinates),
    motionsOf(services, awayIds),
    loadTurnOuts(services.db),
  ]);
  const typeOf = (team: RankedTeam) =>
    types.find(({ code }) => code === team.type) ?? { ...AMBULANCE_SIZE, turnOutSeconds: 0 };
  const origins = teams.map((team) => {
    const position = whereIs(team)?.coordinates;
    return position ? { position, size: sizeOf(typeOf(team)), isUrgent, motion: motions.get(team.id) } : null;
  });
  const drives = await drive(roads, origins, goal, { signal });
  return teams
    .map((team, index) => {
      const { id, callSign, type, status, assumedPosition, assignmentId } = team;
      const origin = whereIs(team);
      const turnOutSeconds = status === "at-station" ? turnOutOf(team, typeOf(team)) : 0;
      const straightLineMetres = origin ? roundToTenths(distanceM(origin.coordinates, scene.coordinates)) : null;
      const divertFromId = divertible?.get(assignmentId) ?? null;
      return {
        teamId: id,
        callSign,
        type,
        ...costOf(drives[index], turnOutSeconds),
        turnOutSeconds,
        straightLineMetres,
        assumed: assumedPosition !== null,
        divertFromId,
      };
    })
    .sort((a, b) => fastestFirst(a, b) || a.callSign.localeCompare(b.callSign));
}

type ActionSummary = {
  service: string;
  priority: string;
  lightsAndSiren: boolean;
  scene: Point;
  usualTypes: TeamType[];
};

/** A merge moves actions to the survivor, so this query never has to follow an incident's `merged_into_id`. */
const ACTION_SUMMARY_SQL = `select service, priority, lights_and_siren, st_asgeojson(location)::json as scene, (
    select coalesce(json_agg(json_build_object(
      'code', code, 'turnOutSeconds', turn_out_seconds, ${SIZE_FIELDS_SQL}
    )), '[]')
    from team_types where service = action_kinds.service and first_response
  ) as usual_types
  from actions join action_kinds on code = kind join priorities on priorities.code = priority
  join incidents on incidents.id = incident_id where actions.id = :actionId`;

export const teamsOfTypes = (db: Db, nowMs: number, types: string[]): Promise<RankedTeam[]> =>
  whereaboutsOf<Omit<RankedTeam, "position" | "assumedPosition">>(
    db,
    nowMs,
    "id, call_sign, type, status, assignment_id, station_id, standby_station_id",
    "where type = any(:types) and disbanded_at is null",
    { types },
  );

export async function listCandidates(
  services: RoadServices,
  actionId: Id,
  query: InputOf<"listCandidates">["query"],
  signal: AbortSignal,
) {
  const { db, clock } = services;
  const [action] = await preparedRowsOf<ActionSummary>(db, ACTION_SUMMARY_SQL, { actionId });
  const { service, priority, lightsAndSiren, scene, usualTypes } = found(action, "action");
  const chosenType = query.type && (await chooseValue(db, "team-types", query.type, "type"));
  if (chosenType && chosenType.service !== service) throw badField("type", "other-service");
  const types = chosenType ? [chosenType] : usualTypes;
  const codes = types.map(({ code }) => code);
  const moment = momentOf(query);

  const divertible = query.divertible ? await lessUrgentAssignments(db, priority) : undefined;
  const contenders: RankedTeam[] = await (moment ? locateTeams(db, clock(), moment) : teamsOfTypes(db, clock(), codes));
  const teams = contenders.filter(
    ({ type, status, assignmentId }) =>
      codes.includes(type) && (canTakeWork(status) || (isHeadingToScene(status) && divertible?.has(assignmentId))),
  );
  const ranking = { isUrgent: lightsAndSiren, isPast: moment !== undefined, divertible, signal };
  return (await rankCandidates(services, teams, types, scene, ranking)).slice(0, query.limit);
}

async function lessUrgentAssignments(db: Db, thanPriority: string): Promise<DivertibleAssignments> {
  const rows: { id: Id; actionId: Id }[] = await db("teams")
    .join("assignments", "assignments.id", "assignmentId")
    .join("actions", "actions.id", "actionId")
    .join("priorities", "priorities.code", "priority")
    .where("urgency", ">", await urgencyOf(db, thanPriority))
    .select("assignments.id", "actionId");
  return new Map(rows.map(({ id, actionId }) => [id, actionId]));
}
