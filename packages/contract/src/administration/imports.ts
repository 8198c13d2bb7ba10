import { z } from "zod";
import { boxInQuery } from "../platform/geometry.ts";
import { dateOrder, IMPORT_KINDS, importField, importLine, importResult } from "../platform/imports.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { code, intInQuery, isTimeZone, storable, text } from "../platform/values.ts";

const timeZone = text(64).refine(isTimeZone, errorText("expected-time-zone"));

/** A query string gives one value as text, and several as a list. */
const columns = z
  .union([storable(300).transform((one) => [one]), z.array(storable(300)).max(100)])
  .transform((pairs) => Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2))))
  .pipe(z.partialRecord(importField, z.string("Expected field=Column")));

export const importRoutes = {
  importFile: {
    method: "POST",
    path: "/api/imports/{kind}",
    summary: "Import a file, whole or not at all. Accept `application/x-ndjson` to get progress while it runs",
    permission: "administer",
    params: z.object({ kind: z.enum(IMPORT_KINDS) }),
    query: z.object({
      name: text(100)
        .min(1)
        .default("default")
        .describe("For a map: its name. An existing map of this name is replaced"),
      bbox: boxInQuery.optional().describe("For a map: only what touches this box"),
      timeZone: timeZone.optional().describe("For calls and tracks: the time zone for times that have none"),
      dateOrder: dateOrder.optional().describe("For calls and tracks: how to read a date such as 01/02/2026"),
      type: code.optional().describe("For places, vehicles and teams: the type for rows that have none"),
      service: code.optional().describe("For stations and departments: the service for rows that have none"),
      nest: z
        .stringbool()
        .default(true)
        .describe("For divisions: put each one without a parent under the division that contains it"),
      column: columns
        .optional()
        .describe("`field=Column` maps a field to a column, and `field=` leaves a field out. Can be repeated"),
      sheet: text(100).optional().describe("The sheet or layer to read. By default the first that isn't empty"),
      epsg: intInQuery(1000, 999_999)
        .optional()
        .describe("The coordinate system, if the file declares none or a wrong one"),
      fileName: text(255).optional().describe("Shown in the list of background jobs"),
      dryRun: z.stringbool().default(false),
    }),
    upload: true,
    lines: { type: "application/x-ndjson", schema: importLine },
    response: importResult,
  },
  getImportTemplate: {
    method: "GET",
    path: "/api/imports/{kind}/template",
    summary: "A file to fill in, with a fictional example: GeoJSON for plans, and CSV for the other kinds",
    permission: "administer",
    params: z.object({ kind: z.enum(IMPORT_KINDS).exclude(["map"]) }),
    produces: "text/plain",
    response: z.void(),
  },
} satisfies Routes;
