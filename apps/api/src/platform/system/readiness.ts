import { setTimeout } from "node:timers/promises";
import type { Tx } from "../journal/tx.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";

/** Longer than the database lets a frozen server hold the journal's lock. */
const PATIENCE_MS = 5000;

/** Every desk asks, and anyone may, so one trial answers all who ask within this time. */
const SHARED_FOR_MS = 1000;

/** Does what every command does, and leaves no entry behind. */
async function tryCommand({ db, now }: Tx): Promise<number> {
  // Rows can still fit in a table's last page when the disk is full, but a new table can't.
  await db.raw(
    "create temporary table free_space on commit drop as select repeat(' ', 1000) from generate_series(1, 64)",
  );
  await db.raw("savepoint trial");
  await db.raw(
    `insert into journal (seq, event, entity, entity_id, data, observed_at, recorded_at) overriding system value
     values (-1, 'settings.edited', 'settings', 0, '{}', :now, :now)`,
    { now },
  );
  await db.raw("rollback to trial");
  await db("chores").insert({ name: "readiness", startedAt: now }).onConflict("name").merge();
  return 0;
}

/** Gives a function that fails, with the reason, unless a command can commit. */
export function createReadinessCheck({ write }: Services<"write">): () => Promise<unknown> {
  let trial: Promise<unknown> | undefined;

  function startTrial(): Promise<unknown> {
    const committed = write(null, tryCommand);
    // No second trial joins the queue while the first is stuck in it.
    Promise.allSettled([committed, setTimeout(SHARED_FOR_MS, null, { ref: false })]).then(() => {
      trial = undefined;
    });
    const tooLate = setTimeout(PATIENCE_MS, null, { ref: false }).then(() =>
      Promise.reject(new Refusal("database-slow")),
    );
    return Promise.race([committed, tooLate]);
  }

  return () => {
    trial ??= startTrial();
    return trial;
  };
}
