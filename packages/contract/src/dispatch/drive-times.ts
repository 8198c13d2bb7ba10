import { z } from "zod";
import type { Routes } from "../platform/route.ts";
import { roadClass, someSpeeds } from "../platform/settings.ts";
import { ENDS_BEFORE_START, id, inOrder, instant } from "../platform/values.ts";

export const MAX_TRIPS_CHECKED = 1000;

const check = z
  .object({ trips: z.int(), beforeSeconds: z.number(), afterSeconds: z.number() })
  .nullable()
  .describe("The mean error on the trips that the fit didn't see, with the present and with the offered figures");

const driveTimeFit = z.object({
  trips: z.array(z.object({ isUrgent: z.boolean(), predictedSeconds: z.number(), trueSeconds: z.number() })),
  speeds: z.array(
    z.object({
      roadClass,
      isUrgent: z.boolean(),
      metres: z.int(),
      presentKmPerH: z.number(),
      offeredKmPerH: z.number(),
    }),
  ),
  speedCheck: check,
  turnOuts: z.array(
    z.object({
      stationId: id,
      name: z.string().nullable(),
      trips: z.int(),
      presentSeconds: z.int(),
      offeredSeconds: z.int(),
    }),
  ),
  turnOutCheck: check,
});
export type DriveTimeFit = z.infer<typeof driveTimeFit>;

export const driveTimeRoutes = {
  fitDriveTimes: {
    method: "GET",
    path: "/api/drive-times",
    summary:
      "Predicted against true times for the last 1,000 trips of a period, and the figures that would fit them better",
    permission: "administer",
    query: z.object({ from: instant, to: instant }).refine(inOrder, ENDS_BEFORE_START),
    response: driveTimeFit,
  },
  acceptDriveTimes: {
    method: "POST",
    path: "/api/drive-times",
    summary: "Put speeds and stations' turn-out times in use, all or none",
    permission: "administer",
    body: z.strictObject({
      speedsKmPerH: someSpeeds.default({}),
      routineSpeedsKmPerH: someSpeeds.default({}),
      turnOuts: z
        .array(z.strictObject({ stationId: id, seconds: z.int().min(0).max(86_400) }))
        .max(MAX_TRIPS_CHECKED)
        .default([]),
    }),
    response: z.object({}),
  },
} satisfies Routes;
