import { canTakeWork, type Id, type InputOf, isHeadingToScene, type Point } from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams, typesFilling } from "../../organisation/teams/queries.ts";
import type { TeamNow } from "../../organisation/teams/roster.ts";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField, found } from "../../platform/refusal.ts";
import { SIZE_FIELDS_SQL } from "./drive.ts";
import { type Contender, rankPastTeams, rankTeams, type TeamType } from "./ranking.ts";
import { readyFor } from "./readiness.ts";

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
    from team_types where service = action_kinds.service
      and (first_response or stands_in_for in (select code from team_types where first_response))
  ) as usual_types
  from actions join action_kinds on code = kind join priorities on priorities.code = priority
  join incidents on incidents.id = incident_id where actions.id = :actionId`;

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
  const types = chosenType ? await typesFilling(db, chosenType.code) : usualTypes;
  const race = { types, scene, isUrgent: lightsAndSiren, count: query.limit, signal };
  const moment = momentOf(query);
  const atMs = moment ? Date.parse(moment.at) : clock();

  const contendersAmong = async (teams: TeamNow[]) => [
    ...(query.unready ? teams.filter(({ status }) => canTakeWork(status)) : await readyFor(db, actionId, teams, atMs)),
    ...(query.divertible ? await divertibleFromLessThan(db, priority, teams) : []),
  ];
  if (!moment) return rankTeams(services, race, contendersAmong);
  const past = (await locateTeams(db, clock(), moment)).filter(({ type }) => types.some(({ code }) => code === type));
  return rankPastTeams(services, race, await contendersAmong(past), atMs);
}

const LESS_URGENT_SQL = `select assignments.id, action_id
  from assignments join actions on actions.id = action_id join priorities on code = priority
  where assignments.id = any(:ids) and assignments.ended_at is null
    and urgency > (select urgency from priorities where code = :priority)
    and (on_scene_at is null or exists (
      select from rounds where team_id = assignments.team_id and ended_at is null and action_ids @> to_jsonb(action_id)
    ))`;

async function divertibleFromLessThan(db: Db, priority: string, teams: TeamNow[]): Promise<Contender[]> {
  const busy = teams.filter(({ status }) => isHeadingToScene(status) || status === "on-scene");
  const ids = busy.flatMap(({ assignmentId }) => assignmentId ?? []);
  const rows =
    ids.length > 0 ? await preparedRowsOf<{ id: Id; actionId: Id }>(db, LESS_URGENT_SQL, { ids, priority }) : [];
  const actionIds = new Map<Id | null, Id>(rows.map(({ id, actionId }) => [id, actionId]));
  return busy.flatMap((team) =>
    actionIds.has(team.assignmentId) ? { ...team, divertFromId: actionIds.get(team.assignmentId) } : [],
  );
}
