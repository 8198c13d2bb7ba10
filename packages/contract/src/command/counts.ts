import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, name } from "../platform/values.ts";
import { countsAndAreas } from "./counts-and-areas.ts";

export const count = sample
  .extend({
    kind: z.string(),
    value: z.int().nullable().describe("Null withdraws what was reported for this instant"),
    source: z.string().nullable(),
  })
  .meta({ id: "Count" });
export type Count = z.infer<typeof count>;

export const countEntity = defineEntity(count, {
  events: ["reported", "moved"],
  picture: { list: "countHistory", withIncident: true },
  series: ["kind"],
  desks: "opened",
  phones: "involved",
  partners: { part: "counts" },
  fields: { author: PUBLIC_TEXT, kind: codeFrom("count-kinds"), source: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const MAX_COUNT = 100_000_000;

export const amount = z.int(errorText("expected-whole-number")).min(0, errorText("negative")).max(MAX_COUNT);

export const countRoutes = {
  reportCounts: {
    method: "POST",
    path: "/api/incidents/{id}/counts",
    summary: "Report totals. The `observedAt` of an earlier report corrects that one, and null withdraws it",
    permission: "report",
    params: idInPath,
    body: backdating.extend({
      values: z
        .record(code, amount.nullable())
        .refine((values) => Object.keys(values).length > 0, errorText("count-needed")),
      source: name.nullish(),
    }),
    status: 201,
    response: countsAndAreas
      .pick({ counts: true })
      .extend({ id: id.describe("The id of the last count that was stored"), observedAt: instant }),
  },
} satisfies Routes;
