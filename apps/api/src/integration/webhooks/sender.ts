import { randomUUID } from "node:crypto";
import { type Id, instantAt, type Webhook } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import { type JournalEntry, journalHead, presentEntry, selectEntries } from "../../platform/journal/entries.ts";
import { seesEntry } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { readerWithRole } from "../../platform/journal/reader.ts";
import type { Failure } from "../../platform/outbound/post.ts";
import type { Services } from "../../platform/services.ts";
import { createUpkeep, type Upkeep } from "../../platform/upkeep.ts";
import { editWebhook } from "./commands.ts";
import { postSigned, type WebhookMessage } from "./signed-post.ts";

const EVERY_MS = 500;
const ENTRIES_AT_ONCE = 100;

/** Everything behind a failing entry waits for it, so the pauses are shorter than the standard's. The last one repeats. */
const RETRY_SECONDS = [1, 2, 5, 15, 30, 60];
const MAX_RETRY_AFTER_SECONDS = 3600;

/** An entry that is older is given up, so that a receiver that was away for a week doesn't get a week of alarms. */
const EXPIRES_MS = DAY_MS;

const HTTP_GONE = 410;

type Hook = Pick<Webhook, "id" | "url" | "events" | "role"> & {
  secret: string;
  doneSeq: number;
  failures: number;
  claimedBy: string | null;
};

/** Renews the claims on the hooks that this server is working on, and claims those that are behind and free. */
const CLAIM_SQL = `
  update webhooks set claimed_until = now() + interval '5 seconds',
    claimed_by = case when id = any(:heldIds::integer[]) then claimed_by else :server end
  where id = any(array(
    select id from webhooks where case when id = any(:heldIds) then claimed_until is not null and coalesce(claimed_by, :server) = :server else
      active and coalesce(claimed_until < now(), true) and coalesce(retry_at <= :now, true)
      and done_seq < (select max(seq) from journal)
    end for update skip locked
  )) returning id, url, events, role, secret, done_seq, failures, claimed_by`;

function messageOf({ id: hookId }: Hook, entry: JournalEntry, reader: Reader): WebhookMessage {
  const { seq, event, id, incidentId, data, overtaken, actor, observedAt, recordedAt } = presentEntry(entry, reader);
  return {
    // After a restore another entry can get the same number, but not the same time.
    id: `msg_${hookId}_${seq}_${Date.parse(recordedAt)}`,
    type: event,
    timestamp: observedAt,
    data: { incidentId, ...data, id, journal: { seq, actor, recordedAt, overtaken } },
  };
}

/** Posts the journal to each webhook, one entry at a time and at least once. Only one server works on a hook at a time. */
export function createWebhookSender(services: Services<"db" | "clock" | "log" | "exercise" | "write">): Upkeep {
  const { db, clock, log, write } = services;
  const server = randomUUID();
  const underWay = new Map<Id, { cancel: AbortController; done: Promise<unknown> }>();

  /** Returns whether this server may go on with the hook. */
  const advance = async (hook: Hook, changes: object) =>
    (await db("webhooks").where({ id: hook.id, claimedBy: server }).update(changes)) > 0;

  /** The hook may have been deleted during the try. */
  const logTry = (hook: Hook, { id, type }: WebhookMessage, problem: Failure["problem"] | null) =>
    preparedRowsOf(
      db,
      `insert into webhook_deliveries (webhook_id, message_id, type, tried_at, problem)
       select id, :id, :type, :now, :problem::text::jsonb from webhooks where id = :hookId for key share`,
      { hookId: hook.id, id, type, now: instantAt(clock()), problem: problem && JSON.stringify(problem) },
    );

  async function backOff(hook: Hook, { problem, status, retryAfterSeconds = 0 }: Failure): Promise<void> {
    const usual = RETRY_SECONDS[Math.min(hook.failures, RETRY_SECONDS.length - 1)] ?? 0;
    const retryAt = instantAt(clock() + Math.max(usual, Math.min(retryAfterSeconds, MAX_RETRY_AFTER_SECONDS)) * 1000);
    const isOwn = await advance(hook, { problem, retryAt, failures: hook.failures + 1 });
    if (isOwn && status === HTTP_GONE)
      await write(null, (tx) => editWebhook(tx, hook.id, { active: false }).then(() => 0));
  }

  /** Returns whether the hook has got to the end of these entries. */
  async function sendEach(hook: Hook, entries: JournalEntry[], cancelled: AbortSignal): Promise<boolean> {
    const reader = readerWithRole(hook.role, "read");
    for (const entry of entries.filter((each) => seesEntry(reader, each))) {
      const message = messageOf(hook, entry, reader);
      const hasExpired = clock() - Date.parse(entry.recordedAt) > EXPIRES_MS;
      const failure = hasExpired ? undefined : await postSigned(hook, message, services, cancelled);
      if (cancelled.aborted && failure) return false;
      if (failure) await backOff(hook, failure);
      const worked = !hasExpired && { workedAt: instantAt(clock()), problem: null };
      const mayGoOn = !failure && (await advance(hook, { doneSeq: entry.seq, failures: 0, retryAt: null, ...worked }));
      if (failure || mayGoOn)
        await logTry(hook, message, hasExpired ? { code: "expired", detail: null } : (failure?.problem ?? null));
      if (!mayGoOn || cancelled.aborted) return false;
      hook.failures = 0;
    }
    return true;
  }

  async function catchUp(hook: Hook, cancelled: AbortSignal): Promise<void> {
    const { seq: headSeq } = await journalHead(db);
    for (let doneSeq = hook.doneSeq; doneSeq < headSeq; ) {
      const query = selectEntries(db).where("seq", ">", doneSeq).where("seq", "<=", headSeq);
      if (hook.events.length > 0) query.whereIn("event", hook.events);
      const entries = await query.orderBy("seq").limit(ENTRIES_AT_ONCE);
      doneSeq = entries[ENTRIES_AT_ONCE - 1]?.seq ?? headSeq;
      if (!(await sendEach(hook, entries, cancelled)) || !(await advance(hook, { doneSeq }))) return;
    }
  }

  const release = (id: Id) =>
    db("webhooks")
      .where({ id })
      .whereRaw("coalesce(claimed_by, ?) = ?", [server, server])
      .update({ claimedUntil: null });

  async function startDue(): Promise<void> {
    const heldIds = [...underWay.keys()];
    const hooks = await preparedRowsOf<Hook>(db, CLAIM_SQL, { heldIds, server, now: instantAt(clock()) });
    for (const hook of hooks) {
      // An edit takes the claim away.
      if (!hook.claimedBy) underWay.get(hook.id)?.cancel.abort();
      if (heldIds.includes(hook.id)) continue;
      const cancel = new AbortController();
      const done = catchUp(hook, cancel.signal)
        .then(() => release(hook.id))
        .catch((error) => log.warn({ err: error }, "A webhook's progress wasn't recorded, so it is tried again"))
        .finally(() => underWay.delete(hook.id));
      underWay.set(hook.id, { cancel, done });
    }
  }

  const upkeep = createUpkeep(log, EVERY_MS, startDue);
  return {
    ...upkeep,
    async stop() {
      await upkeep.stop();
      for (const { cancel } of underWay.values()) cancel.abort();
      await Promise.all([...underWay.values()].map(({ done }) => done));
    },
  };
}
