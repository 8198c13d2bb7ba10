import { HOUR_MS } from "@gripboard/temporal";
import { z } from "zod";
import { change } from "../history/journal.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { ENDS_BEFORE_START, id, idInPath, inOrder, instant, listOf } from "../platform/values.ts";

/** The longest period that one request can replay. */
export const REPLAY_CHUNK_MS = HOUR_MS;

const fix = z
  .tuple([z.number(), z.number(), z.number(), z.number(), z.number().nullable(), z.number().nullable()])
  .describe("Time observed and time recorded in milliseconds since 1970, lon, lat, heading in degrees, speed in m/s");

const replayChunk = z.object({
  from: instant,
  to: instant.describe("No later than now"),
  entries: z
    .array(change.pick({ event: true, entity: true, id: true, data: true, observedAt: true, recordedAt: true }))
    .describe("The journal entries, in the order in which they must be applied"),
  tracks: z
    .array(
      z.object({
        teamId: id,
        fixes: z.array(fix),
        accuraciesM: z.array(z.number().nullable()).describe("One for each fix"),
      }),
    )
    .describe("The teams' fixes, which are thinned when there are very many teams"),
});
export type ReplayChunk = z.infer<typeof replayChunk>;

const timelineMark = z.object({
  kind: z.enum(["call", "grip", "decision"]),
  id,
  at: instant,
  recordedAt: instant,
  incidentId: id.nullable(),
  callType: z.string().nullable(),
  gripLevel: z.int().nullable(),
  text: z.string().nullable(),
});
export type TimelineMark = z.infer<typeof timelineMark>;

const period = z.strictObject({ from: instant, to: instant });

export const replayRoutes = {
  getReel: {
    method: "GET",
    path: "/api/replay",
    recordedAs: "watched",
    summary: "The data to replay a period of up to an hour, either as it happened or as it was known at the time",
    permission: "read",
    query: period
      .refine(inOrder, ENDS_BEFORE_START)
      .refine(({ from, to }) => Date.parse(to) - Date.parse(from) <= REPLAY_CHUNK_MS, {
        path: ["to"],
        error: errorText("period-over-an-hour"),
      }),
    response: replayChunk,
  },
  listMarks: {
    method: "GET",
    path: "/api/timeline",
    summary: "The calls, GRIP changes and decisions of a period, limited to the last 500 of each kind",
    permission: "read",
    query: period.extend({ incidentId: idInPath.shape.id.optional() }).refine(inOrder, ENDS_BEFORE_START),
    response: listOf(timelineMark),
  },
} satisfies Routes;
