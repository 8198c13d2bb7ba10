import { fix, type Id, instantAt, pointAt } from "@gripboard/contract";
import type { LogFix } from "@gripboard/formats";
import { z } from "zod";
import type { TeamFix } from "./check.ts";

const measuredFix = z.compile(
  fix.extend({
    headingDeg: fix.shape.headingDeg.catch(null),
    speedMPerS: fix.shape.speedMPerS.catch(null),
    accuracyM: fix.shape.accuracyM.catch(null),
  }),
);

/**
 * Converts a measurement from a tracker or a log to a fix. An invalid speed or heading is dropped, and the position
 * kept.
 */
export function toTeamFix(
  teamId: Id,
  { location, atMs, headingDeg, speedMPerS, accuracyM }: Omit<LogFix, "row"> & { accuracyM?: number },
): TeamFix | undefined {
  const { data } = measuredFix.safeParse({
    location: pointAt(location),
    observedAt: instantAt(atMs),
    headingDeg,
    speedMPerS,
    accuracyM,
  });
  return data && { teamId, ...data };
}
