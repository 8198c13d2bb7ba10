import { type BodyOf, type Id, isUnreadAtDesk } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";

/** The first acknowledgement counts. A phone's clock may lag, so one from before the message is taken as at once. */
export async function acknowledgeMessage(tx: Tx, messageId: Id, { teamId, observedAt }: BodyOf<"acknowledgeMessage">) {
  const { sentAt } = await tx.get("message", messageId);
  const [receipt] = await selectEntities(tx.db, "receipt").where({ messageId, teamId });
  if (!receipt) throw badField("teamId", "not-a-recipient");
  if (receipt.acknowledgedAt) return;
  const at = latest(tx.happenedAt(observedAt, "observedAt"), sentAt);
  await tx.change("receipt", "receipt.acknowledged", receipt.id, { teamId, acknowledgedAt: at }, at);

  const last = await tx
    .db("receipts")
    .where({ messageId })
    .orderBy("acknowledgedAt", "desc", "first")
    .first("acknowledgedAt");
  const settledAt = last.acknowledgedAt;
  if (settledAt) await tx.change("message", "message.settled", messageId, { settledAt }, settledAt);
}

export async function markRead(tx: Tx, { messageIds, reportIds }: BodyOf<"markRead">): Promise<void> {
  const messages = await selectEntities(tx.db, "message").whereIn("id", messageIds);
  await tx.changeAll("message", "message.settled", messages.filter(isUnreadAtDesk), { settledAt: tx.now });
  const reports = await selectEntities(tx.db, "report").whereIn("id", reportIds).where({ unread: true });
  await tx.changeAll("report", "report.read", reports, { unread: false });
}
