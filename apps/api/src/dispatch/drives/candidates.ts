import {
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
import { distanceM } from "@gripboard/temporal";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams, whereaboutsOf } from "../../organisation/teams/queries.ts";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField, found } from "../../platform/refusal.ts";
import { urgencyOf } from "../actions/queries.ts";
import { costOf, fastestFirst, roundToTenths } from "./cost.ts";
import { drive } from "./drive.ts";
import { currentRoads, type Roads } from "./roads.ts";

type TeamType = Pick<ValueOf<"team-types">, "code" | "turnOutSeconds">;

type RankedTeam = Pick<Team, "id" | "callSign" | "type" | "status" | "assignmentId"> & Parameters<typeof whereIs>[0];

/** Maps each assignment that a team may be diverted from to the id of its action. */
type DivertibleAssignments = Map<Id | null, Id>;

export async function rankCandidates(
  roads: Roads,
  teams: RankedTeam[],
  types: TeamType[],
  scene: Point,
  { divertible, signal }: { divertible?: DivertibleAssignments; signal?: AbortSignal },
): Promise<Candidate[]> {
  const origins = teams.map(whereIs);
  const drives = await drive(roads, origins, scene.coordinates, { signal });
  return teams
    .map(({ id, callSign, type, status, assumedPosition, assignmentId }, index) => {
      const origin = origins[index];
      const turnOutSeconds =
        status === "at-station" ? (types.find(({ code }) => code === type)?.turnOutSeconds ?? 0) : 0;
      const straightLineMetres = origin ? roundToTenths(distanceM(origin.coordinates, scene.coordinates)) : null;
      const { seconds, metres, shortMetres } = costOf(drives[index], turnOutSeconds);
      const divertFromId = divertible?.get(assignmentId) ?? null;
      return {
        teamId: id,
        callSign,
        type,
        seconds,
        metres,
        shortMetres,
        turnOutSeconds,
        straightLineMetres,
        assumed: assumedPosition !== null,
        divertFromId,
      };
    })
    .sort((a, b) => fastestFirst(a, b) || a.callSign.localeCompare(b.callSign));
}

type ActionSummary = { service: string; priority: string; scene: Point; usualTypes: TeamType[] };

/** A merge moves actions to the survivor, so this query never has to follow an incident's `merged_into_id`. */
const ACTION_SUMMARY_SQL = `select service, priority, st_asgeojson(location)::json as scene, (
    select coalesce(json_agg(json_build_object('code', code, 'turnOutSeconds', turn_out_seconds)), '[]')
    from team_types where service = action_kinds.service and first_response
  ) as usual_types
  from actions join action_kinds on code = kind join incidents on incidents.id = incident_id where actions.id = :actionId`;

export const teamsOfTypes = (db: Db, nowMs: number, types: string[]): Promise<RankedTeam[]> =>
  whereaboutsOf<Omit<RankedTeam, "position" | "assumedPosition">>(
    db,
    nowMs,
    "id, call_sign, type, status, assignment_id",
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
  const [[action], roads] = await Promise.all([
    preparedRowsOf<ActionSummary>(db, ACTION_SUMMARY_SQL, { actionId }),
    currentRoads(services),
  ]);
  const { service, priority, scene, usualTypes } = found(action, "action");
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
  return (await rankCandidates(roads, teams, types, scene, { divertible, signal })).slice(0, query.limit);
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
