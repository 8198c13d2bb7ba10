import { HOUR_MS } from "@gripboard/temporal";
import { z } from "zod";
import { change } from "../history/journal.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { ENDS_BEFORE_START, id, idInPath, inOrder, instant, listOf } from "../platform/values.ts";

/** The longest stretch that one request replays. */
export const REPLAY_CHUNK_MS = HOUR_MS;

const fix = z
  .tuple([z.number(), z.number(), z.number(), z.number(), z.number().nullable(), z.number().nullable()])
  .describe("Observed and recorded in milliseconds since 1970, lon, lat, heading in degrees, speed in m/s");

const replayChunk = z.object({
  from: instant,
  to: instant.describe("No later than now"),
  entries: z
    .array(change.pick({ event: true, entity: true, id: true, data: true, observedAt: true, recordedAt: true }))
    .describe("In the order in which they fold"),
  tracks: z.array(z.object({ teamId: id, fixes: z.array(fix) })).describe("Thinned where there are very many teams"),
});
export type ReplayChunk = z.infer<typeof replayChunk>;

const timelineMark = z.object({
  kind: z.enum(["call", "grip", "decision"]),
  id,
  at: instant,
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
    summary: "All that it takes to show any instant of a period of up to an hour, as it was or as it was known",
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
    summary: "The calls, GRIP changes and decisions of a period: of each kind the last 500",
    permission: "read",
    query: period.extend({ incidentId: idInPath.shape.id.optional() }).refine(inOrder, ENDS_BEFORE_START),
    response: listOf(timelineMark),
  },
} satisfies Routes;
