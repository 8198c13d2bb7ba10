import { randomBytes } from "node:crypto";
import { type BodyOf, type Id, MAX_WEBHOOKS } from "@gripboard/contract";
import { insertRow, updateRow } from "../../platform/database/sql.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import { journalHead } from "../../platform/journal/entries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { getWebhook } from "./queries.ts";

/** The rest of an address often holds a key, which must stay out of the journal. */
const forJournal = ({ url, ...fields }: BodyOf<"editWebhook">) => ({
  ...fields,
  ...(url && { name: new URL(url).host }),
});

export async function addWebhook(tx: Tx, request: BodyOf<"createWebhook">): Promise<{ id: Id }> {
  if ((await tx.db("webhooks").pluck("id")).length >= MAX_WEBHOOKS)
    throw new Refusal("too-many-webhooks", { limit: MAX_WEBHOOKS });
  const { url, events = [], role = "viewer", active = true } = request;
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  const id = await insertRow(tx.db, "webhooks", { url, events, role, active, secret, doneSeq: 0 });
  await tx.audit("webhook.added", id, forJournal({ url, events, role, active }));
  await updateRow(tx.db, "webhooks", id, { doneSeq: (await journalHead(tx.db)).seq });
  return { id };
}

/** Taking the claim away stops a server that is still sending by the old settings. */
export async function editWebhook(tx: Tx, id: Id, edits: BodyOf<"editWebhook">): Promise<void> {
  const changes = changesIn(edits, await getWebhook(tx.db, id));
  if (Object.keys(changes).length === 0) return;
  await updateRow(tx.db, "webhooks", id, { ...changes, failures: 0, retryAt: null, claimedBy: null });
  await tx.audit("webhook.edited", id, forJournal(changes));
}

export async function removeWebhook(tx: Tx, id: Id): Promise<void> {
  const { url } = await getWebhook(tx.db, id);
  await tx.db("webhooks").where({ id }).delete();
  await tx.audit("webhook.removed", id, forJournal({ url }));
}
