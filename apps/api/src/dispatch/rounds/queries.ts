import type { Id, Round, RoundJob } from "@gripboard/contract";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

export type Concerned = { teamIds?: Id[]; actionIds?: Id[] };

/** The running rounds that are of any of some teams, or hold any of some actions. */
export const roundsWith = (db: Db, { teamIds = [], actionIds = [] }: Concerned): Promise<Round[]> =>
  preparedRowsOf(
    db,
    `select id, team_id, action_ids, started_at, ended_at from rounds where ended_at is null and (
       team_id = any(:teamIds) or exists (select from jsonb_array_elements(action_ids) job where job::integer = any(:actionIds))
     ) order by id`,
    { teamIds, actionIds },
  );

export const roundOf = async (db: Db, teamId: Id): Promise<Round | undefined> =>
  (await roundsWith(db, { teamIds: [teamId] }))[0];

export const jobsOfRound = (db: Db, teamId: Id): Promise<RoundJob[]> =>
  preparedRowsOf(
    db,
    `select actions.id as action_id, incident_id, priority, title, type, address, rough_radius_m,
            st_asgeojson(location)::json as location
     from rounds, jsonb_array_elements(action_ids) with ordinality as job (id, place)
     join actions on actions.id = job.id::integer join incidents on incidents.id = incident_id
     where team_id = :teamId and rounds.ended_at is null order by place`,
    { teamId },
  );

/** Which of some teams has, or has had, one of these actions on a round. */
export async function teamWithJob(db: Db, teamIds: Id[], actionIds: Id[]): Promise<Id | undefined> {
  const [row] = await preparedRowsOf<{ teamId: Id }>(
    db,
    `select team_id from rounds join journal on entity = 'round' and entity_id = rounds.id
     where team_id = any(:teamIds)
       and exists (select from jsonb_array_elements(data -> 'actionIds') job where job::integer = any(:actionIds))
     limit 1`,
    { teamIds, actionIds },
  );
  return row?.teamId;
}
