import { z } from "zod";
import { id, instant, outline, point } from "./values.ts";

/* What a coordination team adds to an incident. Optional fields are the private ones. */

const code = z.string();

export const part = z.object({ id, incidentId: id });

/** A sample is never changed. A later one for the same `observedAt` corrects it. */
export const sample = part.extend({ author: z.string().nullable(), observedAt: instant, recordedAt: instant });

const period = part.extend({ startedAt: instant, endedAt: instant.nullable() });

export const isRunning = ({ endedAt }: { endedAt: string | null }): boolean => endedAt === null;

export const classification = sample
  .extend({ gripLevel: z.int().nullable(), disasterType: code.nullable(), reason: z.string() })
  .describe("A change of either the GRIP level or the disaster type")
  .meta({ id: "Classification" });
export type Classification = z.infer<typeof classification>;

export const convening = period
  .extend({ team: code.describe("From `command-teams`"), dueAt: instant, convenedAt: instant.nullable() })
  .meta({ id: "Convening" });
export type Convening = z.infer<typeof convening>;

export const count = sample
  .extend({
    kind: code,
    value: z.int().nullable().describe("Null withdraws what was reported for this instant"),
    source: z.string().nullable(),
  })
  .meta({ id: "Count" });
export type Count = z.infer<typeof count>;

export const areaKind = z.enum(["affected", "threatened", "to-clear", "fenced"]);
export type AreaKind = z.infer<typeof areaKind>;

export const area = sample
  .extend({
    kind: areaKind,
    geometry: outline.nullable().describe("Null ends the area"),
    withdrawn: z.boolean().describe("Takes back the version of this instant, so that the one before holds"),
    expectedFrom: instant.nullable(),
    expectedTo: instant.nullable(),
  })
  .meta({ id: "AreaVersion" });
export type Area = z.infer<typeof area>;

export const process = period.extend({ code, departmentIds: z.array(id) }).meta({ id: "Process" });
export type Process = z.infer<typeof process>;

export const linkKind = z.enum([
  "person",
  "team",
  "vehicle",
  "supply",
  "hospital",
  "shelter",
  "organisation",
  "assessment",
  "document",
  "feed",
]);
export type LinkKind = z.infer<typeof linkKind>;

export const link = period
  .extend({
    kind: linkKind,
    name: z.string().describe("As it was called when it was linked"),
    userId: id.nullable(),
    teamId: id.nullable(),
    vehicleId: id.nullable(),
    placeId: id.nullable(),
    documentId: id.nullable(),
    processId: id.nullable().describe("The process that a person is involved in"),
    role: z.string().nullable(),
    quantity: z.number().nullable(),
    unit: z.string().nullable(),
    url: z.string().nullable().optional(),
    note: z.string().nullable().optional(),
  })
  .meta({ id: "Link" });
export type Link = z.infer<typeof link>;

export const centre = period.extend({ kind: code, name: z.string(), location: point }).meta({ id: "Centre" });
export type Centre = z.infer<typeof centre>;

export const occupancy = sample
  .extend({ centreId: id, occupancy: z.int(), capacity: z.int() })
  .meta({ id: "Occupancy" });
export type Occupancy = z.infer<typeof occupancy>;

export const weatherReadings = z.object({
  windFromDeg: z.number().min(0).max(360).nullable().describe("Where the wind comes from, clockwise from north"),
  windMPerS: z.number().min(0).max(120).nullable(),
  precipitationMmPerH: z.number().min(0).max(500).nullable(),
  humidityPercent: z.number().min(0).max(100).nullable(),
  temperatureC: z.number().min(-90).max(60).nullable(),
  cloudOktas: z.int().min(0).max(8).nullable().describe("Eighths of the sky"),
});
export type WeatherReading = keyof z.infer<typeof weatherReadings>;

export const weather = sample
  .extend({ ...weatherReadings.shape, source: z.string().nullable() })
  .meta({ id: "Weather" });
export type Weather = z.infer<typeof weather>;

export const noteKind = z.enum(["note", "decision", "work"]);

export const note = sample
  .extend({ kind: noteKind, userId: id.nullable().describe("Whose work it is about"), text: z.string().optional() })
  .meta({ id: "Note" });
export type Note = z.infer<typeof note>;

export const briefingPart = z.enum(["incident", "response", "forecast", "measures"]);
export type BriefingPart = z.infer<typeof briefingPart>;

export const briefing = sample
  .extend({ part: briefingPart, text: z.string() })
  .describe("One version of one part of the written picture")
  .meta({ id: "Briefing" });
export type Briefing = z.infer<typeof briefing>;
