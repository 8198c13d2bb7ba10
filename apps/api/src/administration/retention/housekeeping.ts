import { instantAt } from "@gripboard/contract";
import { DAY_MS, MINUTE_MS } from "@gripboard/temporal";
import { deleteAbandonedDocuments } from "../../command/links/documents.ts";
import { deleteOldDeliveries } from "../../dispatch/pages/queries.ts";
import { deleteAbandonedMaps } from "../../geo/maps/store.ts";
import { deleteOldWebhookDeliveries } from "../../integration/webhooks/queries.ts";
import { deleteOldPositions } from "../../organisation/positions/retention.ts";
import { coalesced } from "../../platform/coalesced.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { dropAbandonedStagings } from "../../platform/imports/staging.ts";
import { deleteEndedJobs } from "../../platform/jobs/store.ts";
import type { Services } from "../../platform/services.ts";
import { getSettings } from "../../platform/settings/queries.ts";
import { eraseOldDetails } from "./erase.ts";

/** Idempotency keys are kept long enough for a phone that was off over a weekend to resend its queue. */
const RETRY_WINDOW_MS = 7 * DAY_MS;

/** An expired token stays in the list for a while, which tells why another system has stopped working. */
const EXPIRED_TOKENS_KEPT_MS = 30 * DAY_MS;

const DELIVERIES_KEPT_MS = 7 * DAY_MS;
const JOBS_KEPT_MS = 30 * DAY_MS;

/** Deletes what has expired, once an hour, on whichever server first finds that it is due. */
export function createHousekeeping(services: Services<"db" | "clock" | "log" | "metrics" | "write">) {
  const { db, clock, log, metrics } = services;
  const stopping = new AbortController();
  let timer: NodeJS.Timeout | undefined;

  async function runNow(): Promise<void> {
    const nowMs = clock();
    await db("credentials").whereNot({ kind: "token" }).where("expiresAt", "<", instantAt(nowMs)).delete();
    await db("credentials")
      .where("expiresAt", "<", instantAt(nowMs - EXPIRED_TOKENS_KEPT_MS))
      .delete();
    const { accessDays } = await getSettings(db);
    if (accessDays)
      await db("accessRecords")
        .where("at", "<", instantAt(nowMs - accessDays * DAY_MS))
        .delete();
    await db("signInAttempts").where("endsAt", "<", db.fn.now()).delete();
    await db("idempotencyKeys")
      .where("createdAt", "<", instantAt(nowMs - RETRY_WINDOW_MS))
      .delete();
    await deleteOldDeliveries(db, instantAt(nowMs - DELIVERIES_KEPT_MS));
    await deleteOldWebhookDeliveries(db, instantAt(nowMs - DELIVERIES_KEPT_MS));
    await deleteEndedJobs(db, instantAt(nowMs - JOBS_KEPT_MS));
    await dropAbandonedStagings(db);
    await deleteAbandonedMaps(db);
    await eraseOldDetails(services, nowMs, stopping.signal);
    await deleteAbandonedDocuments(db, instantAt(Date.now() - DAY_MS));
    await deleteOldPositions(db, nowMs, stopping.signal);
  }

  async function runIfDue(): Promise<void> {
    const [claimed] = await rowsOf(
      db,
      `insert into chores values ('housekeeping', now()) on conflict (name) do update set started_at = now()
       where chores.started_at not between now() - interval '1 hour' and now() + interval '1 hour' returning name`,
    );
    if (!claimed) return;
    await runNow();
    metrics.housekeepingRounds.inc();
    log.info("Housekeeping is done");
  }

  const round = coalesced(() => runIfDue().catch((error) => log.warn({ err: error }, "Housekeeping failed")));
  return {
    runNow,
    start(): void {
      timer = setInterval(round.run, MINUTE_MS);
      round.run();
    },
    stop(): Promise<void> {
      clearInterval(timer);
      stopping.abort();
      return round.settled();
    },
  };
}
