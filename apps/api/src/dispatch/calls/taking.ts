import type { BodyOf, Id } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { getUser } from "../../organisation/users/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import { updateRow } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { getUnprocessedCall } from "./queries.ts";

export async function takeCall(
  tx: Tx,
  id: Id,
  userId: Id,
  { takeOver, holdSeconds }: BodyOf<"takeCall">,
): Promise<void> {
  const call = await getUnprocessedCall(tx.db, id);
  if (call.takenBy && call.takenById !== userId && !takeOver) throw new Refusal("call-taken", { name: call.takenBy });
  await tx.edit("call", "call.taken", call, { takenById: userId, takenBy: (await getUser(tx.db, userId)).name });
  // An open form renews its hold every few seconds, which is no history, so the journal doesn't get it.
  const heldUntil = holdSeconds ? instantAt(Date.parse(tx.now) + holdSeconds * 1000) : null;
  await updateRow(tx.db, "calls", id, { heldUntil });
}

const takenCalls = (db: Db) => db("calls").where({ state: "unprocessed" }).whereNotNull("takenById");

async function release(tx: Tx, calls: ReturnType<typeof takenCalls>): Promise<void> {
  for (const id of await calls.pluck("id"))
    await tx.change("call", "call.taken", id, { takenById: null, takenBy: null });
}

export async function releaseCall(tx: Tx, id: Id, userId: Id): Promise<void> {
  await getUnprocessedCall(tx.db, id);
  await release(tx, takenCalls(tx.db).where({ id, takenById: userId }));
}

export const releaseCallsOf = (tx: Tx, userId: Id) => release(tx, takenCalls(tx.db).where({ takenById: userId }));

/** Frees the calls whose form has stopped renewing its hold, so that they ring again. */
export async function releaseLapsedCalls({ db, clock, write }: Services<"db" | "clock" | "write">): Promise<void> {
  const lapsed = (source: Db) => takenCalls(source).where("heldUntil", "<", instantAt(clock()));
  if (await lapsed(db).first("id")) await write(null, (tx) => release(tx, lapsed(tx.db)).then(() => 0));
}
