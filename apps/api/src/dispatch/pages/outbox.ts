import {
  type ChannelKind,
  groupBy,
  type Id,
  type Instant,
  instantAt,
  type Page,
  type PushKeys,
} from "@gripboard/contract";
import { type Db, preparedRowsOf } from "../../platform/database/sql.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import type { Failure } from "../../platform/outbound/post.ts";
import { removeChannel } from "../channels/commands.ts";
import { STILL_NEEDED } from "./queries.ts";

export type Delivery = {
  id: Id;
  pageId: Id;
  kind: ChannelKind;
  address: string;
  keys: PushKeys | null;
  language: string;
  tries: number;
  staleAt: Instant;
};

/** A server renews its claims as long as it is sending. If it dies, another takes over after this time. */
const CLAIM = "now() + interval '5 seconds'";

const WANTED = `stale_at > :now and exists (select from pages where pages.id = page_id and answer is null and ${STILL_NEEDED})`;

/** A delivery's turn comes when each earlier channel has a problem, or has had its time without an answer. */
const CLAIM_SQL = `
  update page_deliveries set claimed_until = ${CLAIM}, tries = tries + 1,
    wait_until = coalesce(wait_until, (select :now::timestamptz + (settings ->> 'waitSeconds')::integer * interval '1 second' from paging))
  where id = any(array(
    select id from page_deliveries own
    where state = 'waiting' and (tries = 0 or due_at <= :now)
      and coalesce(claimed_until < now(), true) and id <> all(:heldIds::integer[]) and ${WANTED}
      and (tries > 0 or not exists (
        select from page_deliveries earlier where earlier.page_id = own.page_id and earlier.step < own.step
          and earlier.problem is null and coalesce(earlier.wait_until > :now, true)
      ))
    order by id limit :limit for update skip locked
  )) returning id, page_id, kind, address, keys, language, tries, stale_at`;

export const claimDue = (db: Db, now: Instant, heldIds: Id[], limit: number): Promise<Delivery[]> =>
  preparedRowsOf(db, CLAIM_SQL, { now, heldIds, limit });

/** Statements that change many deliveries lock them in one order, or two of them would wait for each other. */
const IN_ORDER = "array(select id from page_deliveries where id = any(:ids) order by id for update)";

const RENEW_SQL = `update page_deliveries set claimed_until = ${CLAIM} where id = any(${IN_ORDER}) and state = 'waiting' and ${WANTED} returning id`;

/** Gives those that are still wanted. */
export const renewClaims = async (db: Db, now: Instant, ids: Id[]): Promise<Set<Id>> =>
  new Set((await preparedRowsOf<{ id: Id }>(db, RENEW_SQL, { now, ids })).map(({ id }) => id));

export const releaseClaims = (db: Db, ids: Id[]) =>
  db("pageDeliveries").whereRaw(`id = any(${IN_ORDER})`, { ids }).update({ claimedUntil: null });

const DROP_SQL = `
  update page_deliveries set state = 'dropped' where id = any(array(
    select id from page_deliveries where state = 'waiting' and coalesce(claimed_until < now(), true) and not (${WANTED})
    for update skip locked
  ))`;

export const dropUnwanted = (db: Db, now: Instant) => preparedRowsOf(db, DROP_SQL, { now });

/** This lets the next channel go ahead, while the slow one may still succeed. */
export const markSlow = (db: Db, ids: Id[], now: Instant) =>
  db("pageDeliveries")
    .whereRaw(`id = any(${IN_ORDER})`, { ids })
    .where({ state: "waiting", problem: null })
    .update({ triedAt: now, problem: { code: "slow", detail: null } });

export type Outcome = { delivery: Delivery; failure: Failure | undefined };

/** Later retries all have the last of these pauses. */
const RETRY_SECONDS = [1, 2, 5, 15, 30];

const OUTCOMES_SQL = `
  update page_deliveries set state = outcome.state, problem = outcome.problem, due_at = outcome.due_at,
    tried_at = :now, claimed_until = null
  from json_to_recordset(:outcomes::text::json) as outcome (id integer, state text, problem jsonb, due_at timestamptz)
  where page_deliveries.id = outcome.id and page_deliveries.id = any(${IN_ORDER})`;

export function storeOutcomes(db: Db, outcomes: Outcome[], now: Instant) {
  const rows = outcomes.map(({ delivery: { id, tries }, failure }) => {
    const pauseSeconds = failure?.retryAfterSeconds ?? RETRY_SECONDS[Math.min(tries, RETRY_SECONDS.length) - 1] ?? 0;
    const state = !failure ? "sent" : failure.isFinal ? "failed" : "waiting";
    return { id, state, problem: failure?.problem, due_at: instantAt(Date.parse(now) + pauseSeconds * 1000) };
  });
  return preparedRowsOf(db, OUTCOMES_SQL, { now, ids: rows.map(({ id }) => id), outcomes: JSON.stringify(rows) });
}

/** A push service answers so for a browser that has unsubscribed. */
export const isSubscriptionGone = ({ delivery, failure }: Outcome): boolean =>
  delivery.kind === "push" && (failure?.status === 404 || failure?.status === 410);

/** Records what is news for the journal: the pages that a channel has accepted, and the channels that are gone. */
export async function journalOutcomes(tx: Tx, outcomes: Outcome[]): Promise<void> {
  await storeOutcomes(tx.db, outcomes, tx.now);
  const accepted = outcomes.flatMap(({ delivery, failure }) => (failure ? [] : delivery));
  for (const [kind, deliveries] of groupBy(accepted, (delivery) => delivery.kind)) {
    const pages: Page[] = await selectEntities(tx.db, "page").whereRaw("id = any(?)", [
      deliveries.map(({ pageId }) => pageId),
    ]);
    const news = pages.filter(({ channels }) => !channels.includes(kind));
    for (const alike of groupBy(news, ({ channels }) => channels.join()).values()) {
      const [{ channels, sentAt }] = alike;
      await tx.changeAll("page", "page.sent", alike, {
        channels: [...channels, kind],
        ...(!sentAt && { sentAt: tx.now }),
      });
    }
  }
  const gone = outcomes.filter(isSubscriptionGone).map(({ delivery }) => delivery.address);
  if (gone.length === 0) return;
  for (const { id, userId } of await tx.db("channels").where({ kind: "push" }).whereIn("address", gone))
    await removeChannel(tx, userId, id);
}
