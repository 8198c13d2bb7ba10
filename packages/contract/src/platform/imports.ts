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
  "rosters",
  "plans",
  "substances",
  "calls",
  "tracks",
  "posts",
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
  "phone",
  "qualifications",
  "leastCrew",
  "function",
  "deputy",
  "region",
  "from",
  "to",
  "unNumber",
  "gevi",
  "received",
  "date",
  "day",
  "month",
  "year",
  "hour",
  "minute",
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
  "road",
  "km",
  "hectometres",
  "side",
  "letter",
  "firstName",
  "infix",
  "room",
  "tag",
] as const;

/** The fields that a column of a file can be mapped to. Each kind of import uses some of them. */
export const importField = z.enum(FIELDS);
export type ImportField = z.infer<typeof importField>;

export const dateOrder = z.enum(["day-first", "month-first"]);
export type DateOrder = z.infer<typeof dateOrder>;

const previewRow = z.object({
  row: z.int().optional(),
  label: z.string(),
  outcome: z.enum(["new", "changed", "same"]).optional(),
  geometry: shape.nullable().describe("Boundaries are simplified"),
});
export type PreviewRow = z.infer<typeof previewRow>;

export const importPreview = z.object({
  counts: z.record(z.string(), z.int()).describe("How many of each kind would be imported"),
  sheets: z.array(z.string()).describe("For a workbook or a GIS file: the sheets or layers that aren't empty"),
  columns: z.array(z.object({ name: z.string(), examples: z.array(z.string()) })),
  fields: z
    .array(z.object({ field: importField, column: z.string().nullable() }))
    .describe("The column that each field is read from"),
  rows: z.array(previewRow).describe("The first 2,000 rows, or a selection for a GPS log"),
});
export type ImportPreview = z.infer<typeof importPreview>;

const importWarning = messageSchema.extend({ row: z.int().optional() });
export type ImportWarning = z.infer<typeof importWarning>;

export const importResult = z.object({
  imported: z.int().describe("The number of new and updated records"),
  skipped: z.int().describe("The number of records that were unusable or unchanged"),
  warnings: z.array(importWarning),
  preview: importPreview.optional().describe("Only present after a dry run"),
});
export type ImportResult = z.infer<typeof importResult>;

/** The lines of an import's answer when it is asked for as `application/x-ndjson`. */
export const importLine = z.object({
  progress: z.number().optional(),
  jobId: z.int().optional().describe("Beside `progress`, unless this is a dry run"),
  result: importResult.optional(),
  problem: z.unknown().optional(),
});
