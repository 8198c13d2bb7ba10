import { type Id, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { getSettings } from "../../platform/settings/queries.ts";

/** Batches are small so that live fixes and commands can run between them. */
const BATCH_SIZE = 2000;

/**
 * This query only searches between a team's assignments, so the positions that are kept aren't read again on each run.
 */
const OLD_POSITIONS = `
  select observed_at
  from unnest(
    tstzmultirange(tstzrange(null, least(:before, (select observed_at from current_positions where team_id = :teamId))))
    - coalesce((select range_agg(tstzrange(assigned_at, ended_at, '[]')) from assignments where team_id = :teamId), '{}')
  ) idle
  cross join lateral (
    select observed_at from positions
    where team_id = :teamId and observed_at > coalesce(lower(idle), '-infinity') and observed_at < upper(idle)
    limit ${BATCH_SIZE}
  ) old`;

const OLD_SET_ASIDE = "select observed_at from set_aside_positions where team_id = :teamId and recorded_at < :before";

const EMPTY_BOXES = `delete from position_boxes box
  where team_id = :teamId and slot < position_slot(:before) and not exists (
    select from positions where team_id = :teamId
      and observed_at >= to_timestamp(slot * 600.0) and observed_at < to_timestamp((slot + 1) * 600.0)
  )`;

/** Deletes positions older than the retention period, except those during an assignment and each team's latest. */
export async function deleteOldPositions(db: Db, nowMs: number, signal: AbortSignal): Promise<void> {
  const { positionDays } = await getSettings(db);
  if (positionDays === null) return;
  const before = instantAt(nowMs - positionDays * DAY_MS);
  const teamIds: Id[] = await db("teams").pluck("id");
  for (const teamId of teamIds) {
    for (const [table, old] of Object.entries({ positions: OLD_POSITIONS, set_aside_positions: OLD_SET_ASIDE })) {
      const batch = `delete from ${table} where team_id = :teamId and observed_at = any(array(${old} limit ${BATCH_SIZE})) returning 1`;
      while (!signal.aborted && (await rowsOf(db, batch, { teamId, before })).length >= BATCH_SIZE);
    }
    if (!signal.aborted) await db.raw(EMPTY_BOXES, { teamId, before });
  }
}
