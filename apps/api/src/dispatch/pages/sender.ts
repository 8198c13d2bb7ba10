import { createHash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { type Id, instantAt } from "@gripboard/contract";
import PQueue from "p-queue";
import { batched } from "../../platform/batched.ts";
import type { Services } from "../../platform/services.ts";
import { createUpkeep, type Upkeep } from "../../platform/upkeep.ts";
import { MAIL_CONNECTIONS } from "../channels/mail.ts";
import type { Outgoing } from "../channels/outgoing.ts";
import { loadPaging, type Paging } from "../channels/settings.ts";
import { createTransport } from "../channels/transport.ts";
import { secretOf } from "./links.ts";
import {
  claimDue,
  type Delivery,
  dropUnwanted,
  isSubscriptionGone,
  journalOutcomes,
  markSlow,
  type Outcome,
  releaseClaims,
  renewClaims,
  storeOutcomes,
} from "./outbox.ts";
import { Peer } from "./peer.ts";
import { type PageSubject, subjectsOf } from "./queries.ts";
import { wordingOf } from "./wording.ts";

/** A command on this server wakes the sender at once. This finds retries, later channels and what a dead server left. */
const EVERY_MS = 500;
const CLAIMS_AT_ONCE = 1000;
const CONNECTIONS_PER_PEER = 50;

type SenderServices = Services<"db" | "clock" | "config" | "log" | "exercise" | "write">;

function outgoingOf(
  { config, exercise, clock }: SenderServices,
  delivery: Delivery,
  subject: PageSubject,
  paging: Paging,
): Outgoing {
  const { id, pageId, address, keys, language, staleAt } = delivery;
  const secret = secretOf(pageId, paging.linkKey);
  const siteUrl = config.publicUrl ?? paging.siteUrl ?? "";
  return {
    ...wordingOf(subject, language, exercise),
    // A push's topic has at most 32 characters, and no other site may come to the same id.
    id: createHash("sha256").update(`${secret} ${id} ${staleAt}`).digest("hex").slice(0, 32),
    address,
    keys,
    secret,
    link: new URL(`/page#${secret}`, siteUrl).href,
    answerUrl: new URL(`/api/page-links/${secret}/answer`, siteUrl).href,
    secondsLeft: Math.max(0, Math.floor((Date.parse(staleAt) - clock()) / 1000)),
  };
}

/** Sends what is in the outbox, at least once. Any number of servers can do so side by side. */
export function createPageSender(services: SenderServices): Upkeep {
  const { db, clock, log, write } = services;
  const now = () => instantAt(clock());
  const transport = createTransport(services);
  const turns = new PQueue({ concurrency: 1 });
  const peers = new Map<string, Peer>();
  const underWay = new Map<Id, { cancel: AbortController; done: Promise<void> }>();
  const warn = (error: unknown) => log.warn({ err: error }, "A page's delivery wasn't recorded, so it is tried again");

  const storeFailure = batched((outcomes: Outcome[]) => storeOutcomes(db, outcomes, now()));
  const journal = batched((outcomes: Outcome[]) => write(null, (tx) => journalOutcomes(tx, outcomes).then(() => 0)), {
    restFactor: 3,
  });

  /** They stay here until that has been stored, so that a failed round loses none. */
  const stalledIds: Id[] = [];
  function passOver(ids: Id[]): void {
    for (const id of ids) stalledIds.push(id);
    upkeep.wake();
  }

  function peerOf({ kind, address }: Delivery): Peer {
    const name = kind === "push" ? new URL(address).origin : kind;
    const peer = peers.get(name) ?? new Peer(kind === "mail" ? MAIL_CONNECTIONS : CONNECTIONS_PER_PEER, passOver);
    peers.set(name, peer);
    return peer;
  }

  async function deliver(delivery: Delivery, subject: PageSubject, paging: Paging, cancelled: AbortSignal) {
    const failure = await peerOf(delivery).send(delivery.id, async () => {
      // Encrypting takes a moment, and requests get their turn between the pages.
      await turns.add(() => setImmediate());
      if (cancelled.aborted) return "unsent";
      return transport.send(delivery.kind, outgoingOf(services, delivery, subject, paging), paging, cancelled);
    });
    if (failure === "unsent" || (failure && cancelled.aborted)) return;
    const outcome = { delivery, failure };
    await (failure && !isSubscriptionGone(outcome) ? storeFailure(outcome) : journal(outcome));
    if (failure) upkeep.wake();
  }

  async function startDue(): Promise<void> {
    const stalled = [...stalledIds];
    if (stalled.length > 0) await markSlow(db, stalled, now());
    stalledIds.splice(0, stalled.length);

    const due = await claimDue(db, now(), [...underWay.keys()], CLAIMS_AT_ONCE);
    if (due.length === 0) return;
    const paging = await loadPaging(db);
    const subjects = new Map(
      (
        await subjectsOf(
          db,
          due.map(({ pageId }) => pageId),
          now(),
        )
      ).map((each) => [each.id, each]),
    );
    for (const delivery of due) {
      const subject = subjects.get(delivery.pageId);
      if (!subject) continue;
      const cancel = new AbortController();
      const done = deliver(delivery, subject, paging, cancel.signal).catch(warn);
      underWay.set(delivery.id, { cancel, done: done.finally(() => underWay.delete(delivery.id)) });
    }
    if (due.length === CLAIMS_AT_ONCE) upkeep.wake();
  }

  /** What waits in a queue here is called off when its page is answered, over or stale. */
  async function review(): Promise<void> {
    const ids = [...underWay.keys()];
    const wanted = ids.length > 0 ? await renewClaims(db, now(), ids) : new Set();
    for (const id of ids) if (!wanted.has(id)) underWay.get(id)?.cancel.abort();
    await dropUnwanted(db, now());
  }

  const upkeep = createUpkeep(log, EVERY_MS, startDue);
  const reviews = createUpkeep(log, 2 * EVERY_MS, review);
  return {
    wake: upkeep.wake,
    start() {
      upkeep.start();
      reviews.start();
    },
    async stop() {
      await Promise.all([upkeep.stop(), reviews.stop()]);
      const left = [...underWay];
      for (const [, { cancel }] of left) cancel.abort();
      transport.close();
      await Promise.all(left.map(([, { done }]) => done));
      if (left.length > 0)
        await releaseClaims(
          db,
          left.map(([id]) => id),
        ).catch(warn);
    },
  };
}
