import { randomUUID } from "node:crypto";
import type { FeedKind, Id } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { FormatError } from "@gripboard/formats";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import { GetFailed, get } from "../../platform/outbound/get.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import type { Upkeep } from "../../platform/upkeep.ts";
import { createUpkeep } from "../../platform/upkeep.ts";
import { pollClosures } from "../closures/poll.ts";
import { pollWarnings } from "../warnings/poll.ts";
import { pollWeather } from "../weather/poll.ts";
import type { Poll, PolledFeed, PollResult } from "./poll.ts";

type PollerServices = Services<"db" | "clock" | "log" | "write" | "exercise">;

const ROUND_MS = 2000;
const TIMEOUT_MS = 30_000;
const RETRY_MS = MINUTE_MS;
const MAX_RETRY_MS = 60 * MINUTE_MS;

/** A weather poll only looks for incidents that need a forecast. It asks the publisher far less often. */
const KINDS: Record<FeedKind, { everyMs: number; run(poll: Poll): Promise<PollResult> }> = {
  weather: { everyMs: 10_000, run: pollWeather },
  warnings: { everyMs: MINUTE_MS, run: pollWarnings },
  closures: { everyMs: MINUTE_MS, run: pollClosures },
};

/** A claim lapses unless its server renews it, so another server takes over from one that has died. */
const CLAIMED_UNTIL = "now() + interval '15 seconds'";

const CLAIM_SQL = `
  update feeds set claimed_by = :claim, claimed_until = ${CLAIMED_UNTIL}
  where id = any(array(
    select id from feeds where active and coalesce(due_at <= :now, true) and coalesce(claimed_until < now(), true)
    for update skip locked
  )) returning id, kind, url, contact, version, worked_at, problem, reason, skipped_count`;

/** Polls the feeds that are due. Each is with one server at a time, and a slow one holds up no other. */
export function createFeedPoller(services: PollerServices, onPolled: () => void): Upkeep {
  const { db, clock, log, write } = services;
  const underWay = new Set<{ id: Id; claimedBy: string; cancel: AbortController; done: Promise<unknown> }>();

  function noteOfFailure(error: unknown) {
    if (error instanceof GetFailed) {
      const { problem, retryAfterSeconds = 0 } = error.failure;
      const pauseMs = Math.min(MAX_RETRY_MS, Math.max(RETRY_MS, retryAfterSeconds * 1000));
      return { problem, reason: null, dueAt: instantAt(clock() + pauseMs) };
    }
    if (!(error instanceof FormatError)) log.warn({ err: error }, "A feed's poll failed");
    const reason = error instanceof FormatError ? error.reason : new Refusal("internal").asMessage();
    return { problem: null, reason, dueAt: instantAt(clock() + RETRY_MS) };
  }

  async function poll(feed: PolledFeed, claimedBy: string, cancelled: AbortSignal): Promise<void> {
    const own = (source: Db) => source("feeds").where({ id: feed.id, claimedBy });
    const { everyMs, run } = KINDS[feed.kind];
    const sender = {
      trustedHost: new URL(feed.url).hostname,
      userAgent: `Gripboard (${feed.contact})`,
      timeoutMs: TIMEOUT_MS,
    };
    const note = await run({
      db,
      clock,
      write,
      feed,
      fetch: (request) => get({ ...sender, ...request }, services, cancelled),
      store: (work) =>
        db.transaction(async (transaction) => {
          if (await own(transaction).forUpdate().first("id")) await work(transaction);
        }),
    }).then(
      (result) => ({
        ...(result && { ...result, workedAt: instantAt(clock()), problem: null, reason: null }),
        dueAt: instantAt(clock() + everyMs),
      }),
      (error) => !cancelled.aborted && noteOfFailure(error),
    );
    await own(db).update({ ...note, claimedBy: null, claimedUntil: null });
    onPolled();
  }

  async function renewAndClaim(): Promise<void> {
    for (const { id, claimedBy, cancel } of underWay)
      if (
        !(await db("feeds")
          .where({ id, claimedBy })
          .update({ claimedUntil: db.raw(CLAIMED_UNTIL) }))
      )
        cancel.abort();
    const claimedBy = randomUUID();
    for (const feed of await preparedRowsOf<PolledFeed>(db, CLAIM_SQL, { claim: claimedBy, now: instantAt(clock()) })) {
      const cancel = new AbortController();
      const done: Promise<unknown> = poll(feed, claimedBy, cancel.signal)
        .catch((error) => log.warn({ err: error }, "A feed's poll wasn't recorded, so it is tried again"))
        .finally(() => underWay.delete(running));
      const running = { id: feed.id, claimedBy, cancel, done };
      underWay.add(running);
    }
  }

  const upkeep = createUpkeep(log, ROUND_MS, renewAndClaim);
  return {
    ...upkeep,
    async stop() {
      await upkeep.stop();
      for (const { cancel } of underWay) cancel.abort();
      await Promise.all([...underWay].map(({ done }) => done));
    },
  };
}
