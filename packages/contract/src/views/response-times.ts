import { z } from "zod";
import { point } from "../platform/geometry.ts";
import type { Routes } from "../platform/route.ts";
import { code, ENDS_BEFORE_START, inOrder, inRegion, instant, text } from "../platform/values.ts";

export const RESPONSE_STEPS = ["dispatch", "turnOut", "drive", "total"] as const;

export const grouping = z.enum(["service", "priority", "district", "hour", "day", "week", "month"]);
export type Grouping = z.infer<typeof grouping>;

export const responseSource = z.enum(["own", "imported", "all"]);

const spread = z.object({ count: z.int(), medianSeconds: z.number().nullable(), p90Seconds: z.number().nullable() });

const norm = {
  judged: z.int().describe("The number of calls that have both an arrival time and a norm"),
  withinNorm: z.int(),
};

const figures = z.object({ calls: z.int(), dispatch: spread, turnOut: spread, drive: spread, total: spread, ...norm });
export type ResponseFigures = z.infer<typeof figures>;

export const responseTimeRoutes = {
  removeImportedCalls: {
    method: "DELETE",
    path: "/api/imported-calls",
    summary: "Remove all calls that were imported. The centre's own calls stay",
    permission: "administer",
    response: z.object({}),
  },
  getResponseTimes: {
    method: "GET",
    path: "/api/response-times",
    summary: "The dispatch, turn-out, driving and total times of each service's first team on scene",
    permission: "read",
    query: z
      .strictObject({ from: instant, to: instant, service: code, priority: code, district: text(200) })
      .partial()
      .extend({ ...inRegion.shape, by: grouping.default("service"), source: responseSource.default("all") })
      .refine(inOrder, ENDS_BEFORE_START),
    response: z.object({
      overall: figures,
      phone: z
        .object({ calls: z.int(), abandoned: z.int(), answer: spread.describe("From ringing until answered") })
        .describe("All phone calls of the period, since they have no service, priority or place"),
      groups: z.array(
        figures.extend({
          key: z
            .string()
            .nullable()
            .describe("A code, a district, an hour of the day, or the first day of the period, depending on `by`"),
        }),
      ),
      cells: z
        .array(z.object({ location: point, calls: z.int(), ...norm }))
        .describe("Squares of about 250 m, limited to the 5,000 with the most responses over the norm"),
      districts: z.array(z.string()).describe("The districts that have calls in the period"),
    }),
  },
} satisfies Routes;
