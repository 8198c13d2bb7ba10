import { z } from "zod";
import { journalEvent } from "../history/journal.ts";
import { deliveryProblem, peerUrl } from "../platform/deliveries.ts";
import { staffRole as role } from "../platform/roles.ts";
import { adminListRoutes, type Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf, paging } from "../platform/values.ts";

export const MAX_WEBHOOKS = 50;

const webhook = z
  .object({
    id,
    url: z.string(),
    events: z.array(journalEvent).describe("Empty for all"),
    role: role.describe("It gets what a user with this role may see"),
    active: z.boolean(),
    workedAt: instant.nullable(),
    problem: deliveryProblem.nullable().describe("Why the last try failed"),
    retryAt: instant.nullable(),
  })
  .meta({ id: "Webhook" });
export type Webhook = z.infer<typeof webhook>;

const webhookDelivery = z
  .object({
    id: z.number(),
    messageId: z.string().describe("The header `webhook-id`, which a retry keeps"),
    type: z.string(),
    triedAt: instant,
    problem: deliveryProblem.nullable(),
  })
  .meta({ id: "WebhookDelivery" });
export type WebhookDelivery = z.infer<typeof webhookDelivery>;

const fields = z.strictObject({ url: peerUrl, events: z.array(journalEvent).max(500), role, active: z.boolean() });

const webhooks = adminListRoutes("/api/webhooks");

export const webhookRoutes = {
  listWebhooks: {
    ...webhooks.list,
    summary: "The webhooks, without their secrets",
    permission: "administer",
    query: paging,
    response: listOf(webhook),
  },
  createWebhook: {
    ...webhooks.add,
    summary: "Have journal entries posted to another system, from now on. The secret is shown only here",
    body: fields.partial().required({ url: true }),
    response: webhook.extend({ secret: z.string() }),
  },
  editWebhook: {
    ...webhooks.edit,
    summary: "Change a webhook. One that is turned on again gets what it missed in the last day",
    body: fields.partial(),
    response: webhook,
  },
  removeWebhook: { ...webhooks.remove, summary: "Delete a webhook with its log" },
  testWebhook: {
    method: "POST",
    path: "/api/webhooks/{id}/test",
    summary: "Post a `webhook.test` at once. If it arrives, what is waiting follows without its pause",
    permission: "administer",
    params: idInPath,
    response: webhookDelivery,
  },
  listWebhookDeliveries: {
    method: "GET",
    path: "/api/webhooks/{id}/deliveries",
    summary: "Each try of the last week, the newest first",
    permission: "administer",
    params: idInPath,
    query: paging,
    response: listOf(webhookDelivery),
  },
} satisfies Routes;
