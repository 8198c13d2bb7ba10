import { randomUUID } from "node:crypto";
import { instantAt, type WebhookDelivery } from "@gripboard/contract";
import { pageOf, toPage } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { checkHost } from "../../platform/outbound/guard.ts";
import type { Services } from "../../platform/services.ts";
import { addWebhook, editWebhook, removeWebhook } from "./commands.ts";
import { DELIVERY_FIELDS, getWebhook, secretOf, selectWebhooks } from "./queries.ts";
import { postSigned } from "./signed-post.ts";

export const webhookRoutes = ({ db, clock, exercise }: Services<"db" | "clock" | "exercise">) =>
  ({
    listWebhooks: ({ query }) => pageOf(selectWebhooks(db), query),

    async createWebhook({ body }, { create }) {
      checkHost(new URL(body.url).hostname, { exercise }, "url");
      const id = await create((tx) => addWebhook(tx, body));
      return { ...(await getWebhook(db, id)), secret: await secretOf(db, id) };
    },

    async editWebhook({ params: { id }, body }, { write }) {
      if (body.url) checkHost(new URL(body.url).hostname, { exercise }, "url");
      await write((tx) => editWebhook(tx, id, body));
      return getWebhook(db, id);
    },

    async removeWebhook({ params: { id } }, { write }) {
      await write((tx) => removeWebhook(tx, id));
      return {};
    },

    async testWebhook({ params: { id } }, { signal }) {
      const hook = { ...(await getWebhook(db, id)), secret: await secretOf(db, id) };
      const triedAt = instantAt(clock());
      const message = { id: `msg_${randomUUID()}`, type: "webhook.test", timestamp: triedAt, data: { id } };
      const { problem = null } = (await postSigned(hook, message, { exercise }, signal)) ?? {};
      await db("webhooks")
        .where({ id })
        .update({ problem, ...(!problem && { retryAt: null, workedAt: triedAt }) });
      const row = { webhookId: id, messageId: message.id, type: message.type, triedAt, problem };
      const [delivery] = await db("webhookDeliveries").insert(row, DELIVERY_FIELDS);
      return delivery;
    },

    async listWebhookDeliveries({ params: { id }, query: { limit, after } }) {
      await getWebhook(db, id);
      const query = db("webhookDeliveries").where({ webhookId: id }).orderBy("id", "desc");
      if (after) query.where("id", "<", after);
      const items = await query.limit(limit + 1).select<WebhookDelivery[]>(DELIVERY_FIELDS);
      return toPage(items, limit, (delivery) => delivery.id);
    },
  }) satisfies Partial<Handlers>;
