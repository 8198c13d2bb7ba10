import { z } from "zod";
import { deliveryProblem } from "../platform/deliveries.ts";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { labelled } from "../platform/labels.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf, text } from "../platform/values.ts";
import { channelKind } from "./channels.ts";

const pageReason = z.enum(["assignment", "convening", "message", "test", "task"]);

const answer = z.enum(["coming", "not-coming"]);

export const page = z
  .object({
    id,
    incidentId: id.nullable(),
    userId: id,
    name: z.string(),
    reason: pageReason,
    teamId: id.nullable().default(null),
    assignmentId: id.nullable().default(null),
    conveningId: id.nullable().default(null),
    messageId: id.nullable().default(null),
    taskId: id.nullable().default(null),
    functionCode: z.string().nullable().default(null).describe("The seat in a command team that it is for"),
    deputyId: id.nullable().default(null),
    replacesId: id.nullable().default(null).describe("For a page to a deputy: the page that led to it"),
    startedAt: instant,
    sentAt: instant.nullable().default(null).describe("When a channel first accepted it, which isn't yet delivery"),
    channels: z.array(channelKind).default([]).describe("Those that have accepted it"),
    receivedAt: instant.nullable().default(null),
    seenAt: instant.nullable().default(null),
    answeredAt: instant.nullable().default(null),
    answer: answer.nullable().default(null),
    arrivesAt: instant.nullable().default(null),
    escalatedAt: instant.nullable().default(null).describe("When it went on to the deputy, or else the dispatcher"),
    endedAt: instant.nullable().default(null).describe("When the person was no longer needed"),
  })
  .meta({ id: "Page" });
export type Page = z.infer<typeof page>;

export const pageEntity = defineEntity(page, {
  events: ["made", "sent", "received", "seen", "answered", "escalated", "ended", "moved"],
  picture: { list: "pages", withIncident: true },
  desks: "region",
  inOverviewWhile: { endedAt: null },
  phones: "team",
  fields: { name: PUBLIC_TEXT, functionCode: codeFrom("functions") },
  namedBy: "name",
  onMerge: "move",
  onClose: "custom",
  onReopen: "stay",
  onDisband: "stay",
});

/** The minutes that one tap can answer with. A notification has room for the second alone. */
export const ANSWER_MINUTES = { assignment: [2, 5, 10, 15], convening: [10, 20, 30, 45] } as const;

/** How many of the people who were paged for one team are coming, and when enough of them will be there. */
export function turnoutOf(pages: Page[], leastCrew?: number | null) {
  const asked = pages.filter(({ replacesId }) => replacesId === null).length;
  const arrivals = pages.flatMap(({ arrivesAt }) => arrivesAt ?? []).sort();
  const needed = leastCrew ?? asked;
  const isReplaced = ({ id }: Page) => pages.some(({ replacesId }) => replacesId === id);
  const lacking = Math.max(0, needed - arrivals.length);
  return {
    asked,
    coming: arrivals.length,
    lacking,
    completeAt: arrivals[needed - 1],
    /** The pages that have come to nothing, and that the dispatcher must now do something about. */
    failed: pages.filter((each) => lacking > 0 && each.escalatedAt && !each.arrivesAt && !isReplaced(each)),
  };
}

/** What the person who is paged gets to see. */
export const pageNotice = page
  .pick({ id: true, reason: true, startedAt: true, seenAt: true, answer: true, arrivesAt: true })
  .extend({
    secret: z.string().describe("It opens and answers this page, and nothing else"),
    titles: labelled.labels,
    isOver: z.boolean(),
    isRollCall: z
      .boolean()
      .describe("Then `coming` says that all are present, and `not-coming` that someone is missing"),
    incident: z
      .object({ title: z.string().nullable(), types: labelled.labels.nullable(), address: z.string().nullable() })
      .nullable()
      .describe("Left out once the page is over, as is `text`"),
    text: z.string().nullable().describe("That of an urgent message, or the title of an overdue task"),
  })
  .meta({ id: "PageNotice" });
export type PageNotice = z.infer<typeof pageNotice>;

const pageAnswer = z.strictObject({ answer, minutes: z.int().min(0).max(600).default(0) });

const delivery = z.object({
  kind: channelKind,
  state: z.enum(["waiting", "sent", "failed", "dropped"]),
  problem: deliveryProblem.nullable(),
});

const pageWithDeliveries = page.extend({ deliveries: z.array(delivery) });

const byLink = { permission: "public", params: z.object({ secret: text(100) }) } as const;

export const pageRoutes = {
  listOwnPages: {
    method: "GET",
    path: "/api/pages",
    summary: "Your own pages that aren't over",
    permission: "own-account",
    response: listOf(pageNotice),
  },
  getPage: {
    method: "GET",
    path: "/api/pages/{id}",
    summary: "A page with what each channel did with it: one of your own, or any for the desk",
    permission: "read",
    params: idInPath,
    response: pageWithDeliveries,
  },
  sendTestPage: {
    method: "POST",
    path: "/api/test-pages",
    summary: "Page yourself, through your channels of one kind",
    permission: "own-account",
    body: z.strictObject({ kind: channelKind }),
    status: 201,
    response: pageWithDeliveries,
  },
  answerPage: {
    method: "POST",
    path: "/api/pages/{id}/answer",
    summary: "Record the answer of someone who has told it to the desk",
    permission: "dispatch",
    params: idInPath,
    body: pageAnswer,
    response: page,
  },
  getPageByLink: {
    ...byLink,
    method: "GET",
    path: "/api/page-links/{secret}",
    summary: "The page that a link is for. Reading it changes nothing",
    response: pageNotice,
  },
  markPageByLink: {
    ...byLink,
    method: "POST",
    path: "/api/page-links/{secret}/progress",
    summary: "Say that a page has reached the phone, or has been looked at",
    body: z.strictObject({ step: z.enum(["received", "seen"]) }),
    response: z.object({}),
  },
  answerPageByLink: {
    ...byLink,
    method: "POST",
    path: "/api/page-links/{secret}/answer",
    summary: "Answer a page, or change the answer. For a message, `coming` acknowledges it",
    body: pageAnswer.extend({ observedAt: instant.optional().describe("When it was tapped, if not now") }),
    response: pageNotice,
  },
} satisfies Routes;

/** What a Web Push carries to the service worker. */
export type PushedPage = { title: string; body: string; secret: string; actions: PageAction[] };

export type PageAction = { title: string; body: z.input<typeof pageAnswer> };
