import { z } from "zod";
import { part } from "../dispatch/parts.ts";
import { codeFrom, defineEntity, KEYS, NO_FREE_TEXT, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, code, id, idInPath, instant, paragraph, text, unNumber } from "../platform/values.ts";

/** The code of the quantity that measures the concentration of the task's substance. */
export const GAS_TUBE = "gas-tube";

export const measurement = part
  .extend({
    teamId: id,
    callSign: z.string(),
    location: point,
    asked: z.array(z.string()).describe("The quantities to measure, as codes from `quantities`"),
    unNumber: z.string().nullable().describe("The substance that the gas tube measures"),
    instruction: z.string().nullable().describe("Instructions for the team, such as the gear to wear"),
    author: z.string().nullable(),
    setAt: instant,
    cancelledAt: instant.nullable(),
    completedAt: instant.nullable(),
    measuredLocation: point.nullable(),
    results: z.record(z.string(), z.number()),
    overRange: z
      .array(z.string())
      .default([])
      .describe("The quantities that read beyond the meter's range. Their result is the top of that range"),
    omissions: z.record(z.string(), z.string()).describe("The reason for each quantity that wasn't measured"),
    tubeCode: z.string().nullable(),
    pumpStrokes: z.int().nullable(),
    observations: z.string().nullable().optional(),
    level: z.int().nullable().describe("The highest threshold of the substance that was reached, or 0"),
    alarms: z.array(z.string()).describe("The quantities that read over their alarm level"),
    acknowledgedAt: instant.nullable(),
    discarded: z.boolean().describe("Whether the adviser has marked the results as wrong"),
  })
  .meta({ id: "Measurement" });
export type Measurement = z.infer<typeof measurement>;

export const measurementEntity = defineEntity(measurement, {
  events: ["set", "cancelled", "completed", "acknowledged", "discarded", "restored", "moved"],
  picture: { list: "measurements", withIncident: true },
  desks: "all",
  phones: "all",
  fields: {
    callSign: PUBLIC_TEXT,
    asked: codeFrom("quantities"),
    unNumber: NO_FREE_TEXT,
    instruction: PUBLIC_TEXT,
    author: PUBLIC_TEXT,
    results: codeFrom("quantities", KEYS),
    overRange: codeFrom("quantities"),
    omissions: PUBLIC_TEXT,
    tubeCode: PUBLIC_TEXT,
    observations: { audience: "operational", retention: { eraseTo: null } },
    alarms: codeFrom("quantities"),
  },
  onMerge: "move",
  onClose: "custom",
  onReopen: "stay",
  onDisband: "custom",
});

export const isOpenTask = ({ completedAt, cancelledAt }: Measurement): boolean => !completedAt && !cancelledAt;

const CARBON_MONOXIDE = "1016";

/** Returns the concentration that a measurement found for a substance, if it measured that substance. */
export const ppmOf = (
  { results, unNumber }: Pick<Measurement, "results" | "unNumber">,
  substanceUnNumber: string,
): number | undefined =>
  (unNumber === substanceUnNumber ? results[GAS_TUBE] : undefined) ??
  (substanceUnNumber === CARBON_MONOXIDE ? results["carbon-monoxide"] : undefined);

const taskRoute = { method: "POST", params: idInPath, response: measurement } as const;

export const measurementRoutes = {
  setMeasurementTask: {
    ...taskRoute,
    path: "/api/incidents/{id}/measurements",
    summary: "Ask a team to measure at a point",
    permission: "coordinate",
    body: backdating.extend({
      teamId: id,
      location,
      asked: z.array(code).min(1, errorText("quantity-needed")).max(30),
      unNumber: unNumber.nullish(),
      instruction: text(1000).nullish(),
    }),
    status: 201,
  },
  completeMeasurement: {
    ...taskRoute,
    path: "/api/measurements/{id}/results",
    summary: "Report a task's results, with a reason for each requested quantity that wasn't measured",
    permission: "report",
    body: backdating.extend({
      location: location.optional().describe("Where the team actually measured. By default its position at that time"),
      results: z.record(code, z.number().min(0, errorText("negative")).max(1e9)).default({}),
      overRange: z.array(code).max(30).optional().describe("The results that are only the top of the meter's range"),
      omissions: z.record(code, text(500).min(1, errorText("reason-needed"))).default({}),
      tubeCode: text(50).nullish(),
      pumpStrokes: z.int().min(0).max(1000).nullish(),
      observations: paragraph.nullish(),
    }),
  },
  cancelMeasurement: {
    ...taskRoute,
    path: "/api/measurements/{id}/cancel",
    summary: "Withdraw an open task",
    permission: "coordinate",
    body: backdating.default({}),
  },
  discardMeasurement: {
    ...taskRoute,
    path: "/api/measurements/{id}/discard",
    summary: "Exclude wrong results from the fit and the map, or include them again. They are not erased",
    permission: "coordinate",
    body: z.strictObject({ discarded: z.boolean().default(true) }).prefault({}),
  },
  acknowledgeMeasurement: {
    ...taskRoute,
    path: "/api/measurements/{id}/acknowledge",
    summary: "Take a reading's alarm off every screen",
    permission: "dispatch",
  },
} satisfies Routes;
