import type { Id, Instant, Webhook } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

export const selectWebhooks = (db: Db) =>
  db("webhooks").select<Webhook[]>("id", "url", "events", "role", "active", "workedAt", "problem", "retryAt");

export const getWebhook = async (db: Db, id: Id): Promise<Webhook> =>
  found((await selectWebhooks(db).where({ id }))[0], "webhook");

export const secretOf = async (db: Db, id: Id): Promise<string> =>
  found((await db("webhooks").where({ id }).pluck("secret"))[0], "webhook");

export const DELIVERY_FIELDS = ["id", "messageId", "type", "triedAt", "problem"];

export const deleteOldWebhookDeliveries = (db: Db, before: Instant) =>
  db("webhookDeliveries").where("triedAt", "<", before).delete();
