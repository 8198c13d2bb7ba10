import type { Id, Instant } from "@gripboard/contract";
import type { Clock } from "../../platform/clock.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { PositionSource } from "../../platform/live/feed.ts";
import { currentPositions, FIX_COLUMNS, type StoredFix, withStaleFlag } from "./queries.ts";

/**
 * Returns a function that lists the teams that have moved since its last call, whichever server stored the fix. Fixes
 * commit in any order and clocks differ, so it compares transaction ids: it reads every row written by or after the
 * oldest transaction that was running at the last call.
 */
function watchMovements(db: Db): () => Promise<StoredFix[]> {
  const lastSent = new Map<Id, Instant>();
  let since: string | null = null;
  return async () => {
    const rows = await rowsOf<{ horizon: string } & (StoredFix | { teamId: null })>(
      db,
      `select horizon, ${FIX_COLUMNS}
       from (select pg_snapshot_xmin(pg_current_snapshot())::text as horizon) now
       left join current_positions latest on age(latest.xmin) <= age(xid(:since::text::xid8))`,
      { since },
    );
    const moved: StoredFix[] = [];
    for (const { horizon, ...fix } of rows) {
      since = horizon;
      if (fix.teamId === null || lastSent.get(fix.teamId) === fix.observedAt) continue;
      lastSent.set(fix.teamId, fix.observedAt);
      moved.push(fix);
    }
    return moved;
  };
}

export function createPositionSource(db: Db, clock: Clock): PositionSource {
  const movements = watchMovements(db);
  return {
    all: () => currentPositions(db, clock()),
    moved: async () => (await movements()).map((fix) => withStaleFlag(fix, clock())),
  };
}
