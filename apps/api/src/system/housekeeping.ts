import { instantAt } from "@gripboard/contract";
import { eraseOldDetails } from "../audit/retention.ts";
import { DAY_MS, MINUTE_MS } from "../clock.ts";
import { forgetOldPositions } from "../positions/retention.ts";
import type { Services } from "../services.ts";

const INTERVAL_MS = 60 * MINUTE_MS;

/** Long enough for a phone that was switched off over a weekend to send its queue again. */
const RETRY_WINDOW_MS = 7 * DAY_MS;

/** Deletes what has expired, once an hour. A round never starts before the last one has ended. */
export function startHousekeeping(services: Services) {
  const { db, clock, log } = services;
  const stopping = new AbortController();
  let round = Promise.resolve();

  async function tidy(): Promise<void> {
    const nowMs = clock();
    await db("credentials").where("expiresAt", "<", instantAt(nowMs)).delete();
    await db("idempotencyKeys")
      .where("createdAt", "<", instantAt(nowMs - RETRY_WINDOW_MS))
      .delete();
    await eraseOldDetails(services, nowMs, stopping.signal);
    await forgetOldPositions(db, nowMs, stopping.signal);
  }

  function run(): Promise<void> {
    round = round.then(tidy).catch((error) => log.warn({ err: error }, "Housekeeping failed"));
    return round;
  }

  const timer = setInterval(run, INTERVAL_MS);
  return {
    run,
    stop(): Promise<void> {
      clearInterval(timer);
      stopping.abort();
      return round;
    },
  };
}
