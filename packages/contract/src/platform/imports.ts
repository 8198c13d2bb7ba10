import { z } from "zod";
import { shape } from "./geometry.ts";
import { messageSchema } from "./messages/message.ts";

export const IMPORT_KINDS = [
  "map",
  "divisions",
  "regions",
  "places",
  "departments",
  "vehicles",
  "teams",
  "users",
  "plans",
  "substances",
  "calls",
  "tracks",
] as const;
export type ImportKind = (typeof IMPORT_KINDS)[number];

const FIELDS = [
  "code",
  "name",
  "type",
  "service",
  "note",
  "id",
  "label",
  "parent",
  "members",
  "division",
  "radiusM",
  "radiusKm",
  "lat",
  "lon",
  "point",
  "boundary",
  "address",
  "houseNumber",
  "postcode",
  "city",
  "litresPerMinute",
  "cubicPerHour",
  "safetyRegion",
  "department",
  "station",
  "vehicle",
  "callSign",
  "memberCount",
  "username",
  "role",
  "employeeCode",
  "password",
  "unNumber",
  "gevi",
  "received",
  "date",
  "dispatched",
  "enRoute",
  "onScene",
  "priority",
  "district",
  "time",
  "team",
  "speed",
  "heading",
  "northSouth",
  "eastWest",
] as const;

/** What a column can be understood as. Each kind of import has some of them. */
export const importField = z.enum(FIELDS);
export type ImportField = z.infer<typeof importField>;

export const dateOrder = z.enum(["day-first", "month-first"]);
export type DateOrder = z.infer<typeof dateOrder>;

const previewRow = z.object({
  row: z.int().optional(),
  label: z.string(),
  outcome: z.enum(["new", "changed", "same"]).optional(),
  geometry: shape.nullable().describe("A boundary is thinned"),
});
export type PreviewRow = z.infer<typeof previewRow>;

export const importPreview = z.object({
  counts: z.record(z.string(), z.int()).describe("How many of each kind would be imported"),
  sheets: z.array(z.string()).describe("Of a workbook: those that hold anything"),
  columns: z.array(z.object({ name: z.string(), examples: z.array(z.string()) })),
  fields: z
    .array(z.object({ field: importField, column: z.string().nullable() }))
    .describe("The columns as understood"),
  rows: z.array(previewRow).describe("The first 2,000, or for a GPS log a selection"),
});
export type ImportPreview = z.infer<typeof importPreview>;

const importWarning = messageSchema.extend({ row: z.int().optional() });
export type ImportWarning = z.infer<typeof importWarning>;

export const importResult = z.object({
  imported: z.int().describe("New and updated"),
  skipped: z.int().describe("Unusable, or the same as what is stored"),
  warnings: z.array(importWarning),
  preview: importPreview.optional().describe("After a dry run"),
});
export type ImportResult = z.infer<typeof importResult>;

/** The lines of an import's answer when it is asked for as `application/x-ndjson`. */
export const importLine = z.object({
  progress: z.number().optional(),
  result: importResult.optional(),
  problem: z.unknown().optional(),
});
