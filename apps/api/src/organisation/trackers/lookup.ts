import type { Id, Instant } from "@gripboard/contract";
import { createSecretLookup } from "../../platform/access/credentials.ts";
import { batched } from "../../platform/batched.ts";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";

type Tracker = { secretHash: string; teamId: Id; heardAt: Instant | null };
type Heard = { id: Id; at: Instant; battery?: number };

export type TrackerLookup = ReturnType<typeof createTrackerLookup>;

/** Thousands of trackers report at once, so their lookups and updates are batched. */
export function createTrackerLookup(db: Db) {
  return {
    find: createSecretLookup((hashes) =>
      preparedRowsOf<Tracker>(
        db,
        "select secret_hash, team_id, heard_at from trackers where secret_hash = any(:hashes)",
        { hashes },
      ),
    ),
    // Rows that another server is updating are skipped, so that the two can't deadlock.
    updateLastHeard: batched((heard: Heard[]) =>
      preparedRowsOf(
        db,
        `update trackers set heard_at = at, battery_percent = coalesce(battery, battery_percent)
         from (
           select heard.* from json_to_recordset(:heard) as heard (id integer, at timestamptz, battery integer)
           join trackers on team_id = id where team_id = any(:ids) for update of trackers skip locked
         ) heard where team_id = id and team_id = any(:ids)`,
        { heard: JSON.stringify(heard), ids: heard.map(({ id }) => id) },
      ),
    ),
  };
}
