import { z } from "zod";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant, listOf, paging, text } from "../platform/values.ts";

export const MAX_RECIPIENTS = 1000;
export const MAX_MESSAGE_LENGTH = 2000;

export const messageKind = z.enum(["text", "request", "withdraw", "roll-call"]);
export type MessageKind = z.infer<typeof messageKind>;

/** An order is always urgent, and needs no text. */
export const isOrder = (kind: MessageKind): boolean => kind === "withdraw" || kind === "roll-call";

export const teamMessage = z.object({
  id,
  incidentId: id.nullable(),
  kind: messageKind,
  urgent: z.boolean(),
  text: z.string().optional(),
  author: z.string().nullable(),
  fromTeamId: id.nullable().describe("Null for a message from the desk"),
  fromCallSign: z.string().nullable(),
  teamIds: z.array(id).describe("Empty for a message to the desk"),
  sentAt: instant,
  lapsesAt: instant.describe("When it leaves the phones, acknowledged or not"),
  settledAt: instant.nullable().describe("When the last team acknowledged it, or the desk read it"),
});
export type TeamMessage = z.infer<typeof teamMessage>;

export const messageEntity = defineEntity(teamMessage, {
  events: ["sent", "settled", "moved"],
  picture: {
    list: "messages",
    withIncident: true,
    lifespan: { from: "sentAt", while: { incidentId: null, settledAt: null }, until: "lapsesAt" },
  },
  desks: "region",
  inOverviewWhile: { settledAt: null },
  phones: "team",
  fields: {
    text: { audience: "operational", retention: { eraseTo: "" } },
    author: PUBLIC_TEXT,
    fromCallSign: PUBLIC_TEXT,
  },
  retention: { alsoWhere: { values: { incidentId: null }, since: "sentAt" } },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const isUnreadAtDesk = ({ teamIds, settledAt }: TeamMessage): boolean => teamIds.length === 0 && !settledAt;

/** One team's copy of a message. It stands apart, so that an acknowledgement costs the same however many teams there are. */
export const receipt = z
  .object({
    id,
    incidentId: id.nullable(),
    messageId: id,
    teamId: id,
    callSign: z.string(),
    sentAt: instant,
    lapsesAt: instant,
    acknowledgedAt: instant.nullable(),
  })
  .meta({ id: "Receipt" });
export type Receipt = z.infer<typeof receipt>;

export const receiptEntity = defineEntity(receipt, {
  events: ["made", "acknowledged", "moved"],
  picture: {
    list: "receipts",
    withIncident: true,
    lifespan: { from: "sentAt", while: { incidentId: null, acknowledgedAt: null }, until: "lapsesAt" },
  },
  desks: "region",
  inOverviewWhile: { acknowledgedAt: null },
  phones: "team",
  fields: { callSign: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const messageWithRecipients = teamMessage
  .extend({ recipients: z.array(receipt.pick({ teamId: true, callSign: true, acknowledgedAt: true })) })
  .meta({ id: "TeamMessage" });
export type MessageWithRecipients = z.infer<typeof messageWithRecipients>;

const ids = z.array(id).max(MAX_RECIPIENTS);

export const messageRoutes = {
  sendMessage: {
    method: "POST",
    path: "/api/messages",
    summary: "Send a message to teams, or from a team to the desk. An urgent one pages the crews",
    permission: "report",
    body: backdating.extend({
      teamIds: ids.optional().describe("Left out for all teams on the incident, and empty for the desk"),
      incidentId: id.nullish().describe("By default the incident that all the teams concerned are on, if any"),
      fromTeamId: id.nullish().describe("A field user's own team by default"),
      kind: messageKind.default("text"),
      text: text(MAX_MESSAGE_LENGTH).default(""),
      urgent: z.boolean().default(false),
    }),
    status: 201,
    response: messageWithRecipients,
  },
  getMessage: {
    method: "GET",
    path: "/api/messages/{id}",
    summary: "One message, with who has acknowledged it",
    permission: "read",
    params: idInPath,
    response: messageWithRecipients,
  },
  listTeamMessages: {
    method: "GET",
    path: "/api/teams/{id}/messages",
    summary: "The messages to and from a team, the newest first",
    permission: "read",
    params: idInPath,
    query: paging,
    response: listOf(messageWithRecipients),
  },
  acknowledgeMessage: {
    method: "POST",
    path: "/api/messages/{id}/acknowledge",
    summary: "Say that a team has got a message. The desk may say it for a team that answered by radio",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ teamId: id }),
    response: messageWithRecipients,
  },
  markRead: {
    method: "POST",
    path: "/api/read-marks",
    summary: "Say that you have read these messages and reports from crews, which unmarks them at every desk",
    permission: "dispatch",
    body: z.strictObject({ messageIds: ids.default([]), reportIds: ids.default([]) }),
    response: z.object({}),
  },
} satisfies Routes;
