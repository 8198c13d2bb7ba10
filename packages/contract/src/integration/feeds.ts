import { z } from "zod";
import { deliveryProblem, peerUrl } from "../platform/deliveries.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import { messageSchema } from "../platform/messages/message.ts";
import { adminListRoutes, type Routes } from "../platform/route.ts";
import { id, idInPath, instant, listOf, text } from "../platform/values.ts";

export const MAX_FEEDS = 20;

export const feedKind = z.enum(["weather", "warnings", "closures"]);
export type FeedKind = z.infer<typeof feedKind>;

const feedState = z.object({
  id,
  kind: feedKind,
  workedAt: instant.nullable(),
  isStale: z.boolean().describe("Whether its last poll failed, or is long overdue. What it gave before still shows"),
});

const feed = feedState
  .extend({
    name: z.string().describe("The host of its address. The rest can hold a key, so it is never shown"),
    areaCodes: z.array(z.string()),
    contact: z.string(),
    active: z.boolean(),
    problem: deliveryProblem.nullable().describe("Why the last poll got no answer"),
    reason: messageSchema.nullable().describe("Why its answer couldn't be read"),
    itemCount: z.int().describe("How many warnings, closures or forecasts it last gave"),
    skippedCount: z.int().describe("How many more it had that couldn't be used"),
  })
  .meta({ id: "Feed" });
export type Feed = z.infer<typeof feed>;

const fields = z.strictObject({
  url: peerUrl,
  areaCodes: z
    .array(text(50).min(1).toUpperCase())
    .max(200)
    .describe("Only warnings for these, such as NL804. Empty for all"),
  contact: text(200)
    .regex(/^[ -~]*$/, errorText("expected-header"))
    .describe("A mail or web address that the publisher is told. By default this site's address"),
  active: z.boolean(),
});

const feeds = adminListRoutes("/api/feeds");

export const feedRoutes = {
  listFeeds: {
    ...feeds.list,
    summary: "The feeds, and when each last worked",
    permission: "administer",
    response: listOf(feed),
  },
  createFeed: {
    ...feeds.add,
    summary: "Follow a feed of weather, warnings or road closures. It is polled at once",
    body: fields.partial().required({ url: true }).extend({ kind: feedKind }),
    response: feed,
  },
  editFeed: {
    ...feeds.edit,
    summary: "Change a feed. Turning it off ends its warnings and closures",
    body: fields.partial(),
    response: feed,
  },
  removeFeed: { ...feeds.remove, summary: "Delete a feed, which ends its warnings and closures" },
  pollFeed: {
    method: "POST",
    path: "/api/feeds/{id}/poll",
    summary: "Have a feed polled now",
    permission: "administer",
    params: idInPath,
    response: feed,
  },
  listFeedStates: {
    method: "GET",
    path: "/api/feed-states",
    summary: "Whether each feed that is turned on is up to date",
    permission: "read",
    response: listOf(feedState),
  },
} satisfies Routes;
