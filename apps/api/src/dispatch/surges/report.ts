import type { Id, Instant, SurgeReport, SurgeWaits } from "@gripboard/contract";
import { type Db, inSnapshot, rowsOf } from "../../platform/database/sql.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found } from "../../platform/refusal.ts";

const JOBS = `jobs as (
  select type, district, state, started_at, greatest(0, extract(epoch from assigned_at - started_at)) as seconds,
         assigned_at is not null as is_served
  from incidents, lateral (select min(assigned_at) as assigned_at from assignments where incident_id = incidents.id) first
  where surge_id = :id and state <> 'merged'
)`;

const WAITS = `count(*)::integer as jobs, count(*) filter (where is_served)::integer as served,
  (percentile_cont(0.5) within group (order by seconds) filter (where is_served))::integer as median_wait_seconds,
  (max(seconds) filter (where is_served))::integer as longest_wait_seconds`;

const TEAMS = `
  select team_id, teams.call_sign, teams.type, count(distinct incident_id)::integer as jobs,
         extract(epoch from sum(coalesce(ended_at, greatest(assigned_at, :now)) - assigned_at))::integer as worked_seconds
  from assignments join incidents on incidents.id = incident_id join teams on teams.id = team_id
  where surge_id = :id group by team_id, teams.call_sign, teams.type order by worked_seconds desc, team_id`;

export const getSurgeReport = (pool: Db, id: Id, now: Instant, timeZone: string): Promise<SurgeReport> =>
  inSnapshot(pool, async (db) => {
    const surge = await getEntity(db, "surge", id);
    const groupedBy = (key: string, order: string) =>
      rowsOf<SurgeWaits & { key: string | null }>(
        db,
        `with ${JOBS} select ${key} as key, ${WAITS} from jobs group by 1 order by ${order}`,
        { id, timeZone },
      );
    const [overall] = await rowsOf<SurgeReport["overall"]>(
      db,
      `with ${JOBS} select ${WAITS}, count(*) filter (where state = 'open')::integer as open from jobs`,
      { id },
    );
    return {
      surge,
      overall: found(overall, "surge"),
      byType: await groupedBy("type", "jobs desc, key"),
      byDistrict: await groupedBy("district", "jobs desc, key"),
      byHour: await groupedBy("date_trunc('hour', started_at, :timeZone)", "key"),
      teams: await rowsOf(db, TEAMS, { id, now }),
    };
  });
