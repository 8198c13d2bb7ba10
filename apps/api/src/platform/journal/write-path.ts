import { setTimeout } from "node:timers/promises";
import { type Id, type Instant, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import PQueue from "p-queue";
import { sealEntries } from "../chain/seal.ts";
import type { Clock } from "../clock.ts";
import { isLockTimeout, wasEndedWhileIdle } from "../database/faults.ts";
import type { Db } from "../database/sql.ts";
import { found, Refusal } from "../refusal.ts";
import { beforeJournalLock, hasTimeouts, takeJournalLock } from "./lock.ts";
import type { Sender } from "./tx.ts";
import { Tx } from "./tx.ts";

export type Author = Sender & { retry?: Retry };

export type WriteOptions = {
  /** A call or an emergency signal. It goes first and is never refused for waiting, since some senders never retry. */
  isUrgent?: boolean;
  /** An import, which may hold the lock for longer. It counts as it goes, so it is only tried once. */
  isLong?: boolean;
  /** Slow work in the command's transaction, before the lock is taken. Other commands don't wait for it. */
  prepare?(db: Db): Promise<unknown>;
  /** A command whose sender has gone doesn't start. */
  isAbandoned?(): boolean;
};

/** Runs a command, which gives the id of what it made or changed. A retry gets that id without running it again. */
export type Write = (author: Author | null, command: (tx: Tx) => Promise<Id>, options?: WriteOptions) => Promise<Id>;

export type WriteObserver = {
  onCommit(command: Pick<Tx, "hasOutgoing">): void;
  /** Is called when a command starts to wait for the lock, and gives the function to call when that wait is over. */
  onWait?(): () => void;
};

/** A command that meets a locked row, or loses the lock, tries again after each of these pauses. An urgent one goes on at the last. */
const RETRY_PAUSES_MS = [100, 300, 1000];

/** All state changes go through here, one command at a time, each in a short transaction with its journal entries. */
export function createWritePath(db: Db, clock: Clock, observer: WriteObserver): Write {
  // Commands queue here and not at the lock, where each would hold a connection that reads and positions need.
  const queue = new PQueue({ concurrency: 1 });

  const attempt: Write = (author, command, { isUrgent, isLong, prepare, isAbandoned } = {}) => {
    let endWait = observer.onWait?.();
    function stopWaiting(): void {
      endWait?.();
      endWait = undefined;
    }
    function refuseIfAbandoned(): void {
      if (!isUrgent && isAbandoned?.()) throw new Refusal("client-gone");
    }
    async function run(): Promise<Id> {
      refuseIfAbandoned();
      return db.transaction(async (transaction) => {
        if (prepare) await beforeJournalLock(db, transaction, prepare);
        await takeJournalLock(db, transaction, { isLong });
        stopWaiting();
        refuseIfAbandoned();
        const { now, isBehind } = await commandTime(transaction, clock());
        const tx = new Tx(transaction, now, author ?? { userId: null }, isBehind);
        const id = await (author?.retry ? runIdempotently(tx, author.retry, command) : command(tx));
        await sealEntries(transaction);
        return id;
      });
    }
    return (prepare && hasTimeouts(db) ? run() : queue.add(run, { priority: isUrgent ? 1 : 0 })).finally(stopWaiting);
  };

  return async (author, command, options = {}) => {
    let hasOutgoing = false;
    async function run(tx: Tx): Promise<Id> {
      const id = await command(tx);
      hasOutgoing = tx.hasOutgoing;
      return id;
    }
    for (let tries = 0; ; tries++) {
      try {
        const id = await attempt(author, run, options);
        observer.onCommit({ hasOutgoing });
        return id;
      } catch (error) {
        const pauseMs = RETRY_PAUSES_MS[options.isUrgent ? Math.min(tries, RETRY_PAUSES_MS.length - 1) : tries];
        const mayPass = isLockTimeout(error) || wasEndedWhileIdle(error);
        if (!mayPass || options.isLong || pauseMs === undefined) throw error;
        await setTimeout(pauseMs);
      }
    }
  };
}

const ROLL_BACK = Symbol("only tried");

/** Runs a command in its turn among the others, gives its result, and rolls it back. */
export async function previewOf<Result>(
  write: Write,
  userId: Id,
  command: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  const results: Result[] = [];
  await write({ userId }, async (tx) => {
    results.push(await command(tx));
    throw ROLL_BACK;
  }).catch((error) => {
    if (error !== ROLL_BACK) throw error;
  });
  return found(results[0], "result");
}

/** A clock that is set back a little must not put a command before the one that it follows. */
async function commandTime(db: Db, nowMs: number): Promise<{ now: Instant; isBehind: boolean }> {
  const { recordedAt } = (await db("journal").orderBy("recordedAt", "desc").first("recordedAt")) ?? {};
  const aheadMs = recordedAt ? Date.parse(recordedAt) - nowMs : 0;
  const isBehind = aheadMs >= MINUTE_MS;
  return { now: instantAt(isBehind ? nowMs : nowMs + Math.max(0, aheadMs)), isBehind };
}

type Retry = { userId: Id; key: string; requestHash: string };

async function runIdempotently(
  tx: Tx,
  { userId, key, requestHash }: Retry,
  command: (tx: Tx) => Promise<Id>,
): Promise<Id> {
  const earlier = await tx.db<Retry & { resultId: Id }>("idempotencyKeys").where({ userId, key }).first();
  if (earlier && earlier.requestHash !== requestHash) throw new Refusal("key-reused");
  if (earlier) return earlier.resultId;

  const resultId = await command(tx);
  await tx.db("idempotencyKeys").insert({ userId, key, requestHash, resultId, createdAt: tx.now });
  return resultId;
}
