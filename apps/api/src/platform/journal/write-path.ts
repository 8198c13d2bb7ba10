import { type Id, type Instant, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import PQueue from "p-queue";
import type { Clock } from "../clock.ts";
import { LOCKS } from "../database/locks.ts";
import type { Db } from "../database/sql.ts";
import { found, Refusal } from "../refusal.ts";
import type { Sender } from "./tx.ts";
import { Tx } from "./tx.ts";

export type Author = Sender & { userId: Id; retry?: { key: string; requestHash: string } };

/** Runs a command, which gives the id of what it made or changed. A retry gets that id without running it again. */
export type Write = (author: Author | null, command: (tx: Tx) => Promise<Id>) => Promise<Id>;

/** All state changes go through here, one command at a time, each in a short transaction with its journal entries. */
export function createWritePath(db: Db, clock: Clock, onCommit: () => void): Write {
  const run: Write = async (author, command) => {
    const id = await db.transaction(async (transaction) => {
      await transaction.raw("select pg_advisory_xact_lock(?)", LOCKS.journal);
      const { now, isBehind } = await commandTime(transaction, clock());
      const tx = new Tx(transaction, now, author ?? { userId: null }, isBehind);
      return author?.retry ? runIdempotently(tx, { userId: author.userId, ...author.retry }, command) : command(tx);
    });
    onCommit();
    return id;
  };
  // Commands queue here and not at the lock, where each would hold a connection that reads and positions need.
  const queue = new PQueue({ concurrency: 1 });
  return (author, command) => queue.add(() => run(author, command));
}

const ROLL_BACK = Symbol("only tried");

/** Runs a command and rolls it back. Nobody sees its changes, so it doesn't take the journal's lock. */
export async function dryRun(db: Db, clock: Clock, userId: Id, command: (tx: Tx) => Promise<unknown>): Promise<void> {
  await db
    .transaction(async (transaction) => {
      await command(new Tx(transaction, (await commandTime(transaction, clock())).now, { userId }));
      throw ROLL_BACK;
    })
    .catch((error) => {
      if (error !== ROLL_BACK) throw error;
    });
}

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
