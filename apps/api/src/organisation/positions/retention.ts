import { type Id, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { getSettings } from "../../platform/settings/queries.ts";

/** Small enough for live fixes and commands to get in between. */
const BATCH_SIZE = 2000;

/** It only looks between a team's assignments, so what is spared is not read again each time. */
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

/** Deletes the positions that are older than the site keeps them, but not those of assignments, nor a team's last. */
export async function forgetOldPositions(db: Db, nowMs: number, stopped: AbortSignal): Promise<void> {
  const { positionDays } = await getSettings(db);
  if (positionDays === null) return;
  const before = instantAt(nowMs - positionDays * DAY_MS);
  const teamIds: Id[] = await db("teams").pluck("id");
  for (const teamId of teamIds) {
    for (const [table, old] of Object.entries({ positions: OLD_POSITIONS, set_aside_positions: OLD_SET_ASIDE })) {
      const batch = `delete from ${table} where team_id = :teamId and observed_at = any(array(${old} limit ${BATCH_SIZE})) returning 1`;
      while (!stopped.aborted && (await rowsOf(db, batch, { teamId, before })).length >= BATCH_SIZE);
    }
    if (!stopped.aborted) await db.raw(EMPTY_BOXES, { teamId, before });
  }
}
