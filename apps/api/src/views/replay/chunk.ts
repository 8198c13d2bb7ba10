import { type Instant, instantAt, type ReplayChunk } from "@gripboard/contract";
import { earliest } from "../../platform/clock.ts";
import { type Db, inSnapshot, rowsOf } from "../../platform/database/sql.ts";
import { withCircles } from "../../platform/journal/circles.ts";
import { type JournalEntry, selectEntries } from "../../platform/journal/entries.ts";
import { entriesAbout } from "../../platform/journal/history.ts";
import { aliveBetween } from "../../platform/journal/lifespans.ts";
import { visibleFields } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";

type Period = { from: Instant; to: Instant };

/** Fixes are thinned so that a replay chunk has about this many at most. */
const MAX_FIXES = 150_000;

/** Fixes are never thinned to longer intervals than this, or a drive would look like a gap in the track. */
const LONGEST_STEP_SECONDS = 120;

export function getReplayChunk(pool: Db, requested: Period, who: Reader, nowMs: number): Promise<ReplayChunk> {
  const to = earliest(requested.to, instantAt(nowMs));
  const period = { from: earliest(requested.from, to), to };
  return inSnapshot(pool, async (db) => {
    const alive = await aliveBetween(db, period.from, to);
    const incidentIds = alive.filter(({ entity }) => entity === "incident").map(({ id }) => id);
    const entries = [...(await entriesAbout(db, incidentIds, alive)), ...(await teamEntries(db, period))]
      .filter(({ observedAt, event }) => observedAt <= to || event === "count.reported")
      .sort((a, b) => Date.parse(a.observedAt) - Date.parse(b.observedAt) || a.seq - b.seq);
    const belongsTo = new Map(entries.map(({ entity, id, incidentId }) => [`${entity} ${id}`, incidentId]));
    const reader = await withCircles(db, who, entries);
    const visibleEntries = entries.map((entry) => {
      const { event, entity, id, observedAt, recordedAt } = entry;
      const data = visibleFields(entry, reader, belongsTo.get(`${entity} ${id}`) ?? null);
      return { event, entity, id, data, observedAt, recordedAt };
    });
    return { ...period, entries: visibleEntries, tracks: await tracksIn(db, period) };
  });
}

const statusEntriesWhere = (condition: string) => `
  select seq from journal
  where entity = 'team' and entity_id = teams.id and ${condition} and observed_at <= :to
    and observed_at >= coalesce((
      select max(observed_at) from journal
      where entity = 'team' and entity_id = teams.id and ${condition} and observed_at <= :from and recorded_at <= :from
    ), '-infinity')`;

/** Selects each team's journal entries. Its statuses and their places start at the last known when the period began. */
const teamEntries = (db: Db, period: Period): Promise<JournalEntry[]> =>
  selectEntries(db).whereRaw(
    `seq = any(array(
       select seq from teams, lateral (
         select seq from journal where entity = 'team' and entity_id = teams.id and event <> 'team.status'
         union ${statusEntriesWhere("event = 'team.status'")}
         union ${statusEntriesWhere("jsonb_exists(data, 'statusPlace')")}
       ) own
     ))`,
    period,
  );

/**
 * Returns the period's fixes, plus the adjacent ones that give each team's actual and then-known position at its ends.
 */
async function tracksIn(db: Db, period: Period): Promise<ReplayChunk["tracks"]> {
  const [{ teams = 0 } = {}] = await rowsOf<{ teams: number }>(
    db,
    "select count(*)::integer as teams from current_positions",
  );
  const seconds = (Date.parse(period.to) - Date.parse(period.from)) / 1000;
  const secondsPerFix = (teams * seconds) / MAX_FIXES;
  const stepSeconds = secondsPerFix < 1 ? 0.001 : Math.min(LONGEST_STEP_SECONDS, Math.ceil(secondsPerFix));
  return rowsOf<ReplayChunk["tracks"][number]>(
    db,
    `select teams.id as team_id, json_agg(json_build_array(
       (extract(epoch from observed_at) * 1000)::bigint, (extract(epoch from recorded_at) * 1000)::bigint,
       st_x(location), st_y(location), heading_deg, speed_m_per_s
     ) order by observed_at) as fixes, json_agg(accuracy_m order by observed_at) as accuracies_m
     from teams
     cross join lateral (
       select
         (select max(observed_at) from positions where team_id = teams.id and observed_at <= :from and recorded_at <= :from) as known,
         (select max(observed_at) from positions where team_id = teams.id and observed_at <= :from) as earlier,
         (select min(observed_at) from positions where team_id = teams.id and observed_at > :to) as later
       offset 0
     ) ends
     cross join lateral (
       select * from positions where team_id = teams.id and observed_at = any(array[known, earlier, later])
       union (
         select distinct on (floor(extract(epoch from observed_at) / ${stepSeconds})) * from positions
         where team_id = teams.id and observed_at > coalesce(known, '-infinity') and observed_at <= :to
           and (observed_at > :from or recorded_at <= :to)
         order by floor(extract(epoch from observed_at) / ${stepSeconds}), observed_at desc
       )
     ) fix
     group by teams.id order by teams.id`,
    period,
  );
}
