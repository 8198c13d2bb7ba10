import { type BodyOf, type Id, MAX_CHANNELS } from "@gripboard/contract";
import { insertRow } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, found, Refusal } from "../../platform/refusal.ts";
import { isKnownPushService, isUsableKey } from "./push.ts";
import { loadPaging } from "./settings.ts";

export async function addChannel(tx: Tx, userId: Id, channel: BodyOf<"addChannel">): Promise<{ id: Id }> {
  const { kind, address } = channel;
  const { settings } = await loadPaging(tx.db);
  if (!settings[kind]) throw new Refusal("channel-off");
  if (kind === "push" && !isKnownPushService(address, settings.push?.extraServices ?? []))
    throw badField("address", "unknown-push-service", { host: new URL(address).host });
  if (channel.kind === "push" && !isUsableKey(channel.keys)) throw badField("keys", "expected-push-keys");

  // A browser has one push address, which goes to whoever turned it on last. Other addresses can be shared.
  const replaced = await tx
    .db("channels")
    .where({ kind, address, ...(kind !== "push" && { userId }) })
    .select("id", "userId");
  for (const other of replaced) await removeChannel(tx, other.userId, other.id);
  if ((await tx.db("channels").where({ userId }).pluck("id")).length >= MAX_CHANNELS)
    throw new Refusal("too-many-channels", { limit: MAX_CHANNELS });
  const id = await insertRow(tx.db, "channels", { ...channel, userId });
  await tx.audit("channel.added", id, { kind, userId });
  return { id };
}

export async function removeChannel(tx: Tx, userId: Id, id: Id): Promise<void> {
  const [removed] = await tx.db("channels").where({ id, userId }).delete(["kind"]);
  await tx.audit("channel.removed", id, { kind: found(removed, "channel").kind, userId });
}
