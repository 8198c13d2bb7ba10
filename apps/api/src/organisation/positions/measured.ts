import { fix, type Id, instantAt, pointAt } from "@gripboard/contract";
import type { LogFix } from "@gripboard/formats";
import { z } from "zod";
import type { TeamFix } from "./check.ts";

const measuredFix = z.compile(
  fix.extend({
    headingDeg: fix.shape.headingDeg.catch(null),
    speedMPerS: fix.shape.speedMPerS.catch(null),
  }),
);

/** What a tracker or a log has measured, as a fix. An absurd speed or heading doesn't cost the position. */
export function toTeamFix(
  teamId: Id,
  { location, atMs, headingDeg, speedMPerS }: Omit<LogFix, "row">,
): TeamFix | undefined {
  const { data } = measuredFix.safeParse({
    location: pointAt(location),
    observedAt: instantAt(atMs),
    headingDeg,
    speedMPerS,
  });
  return data && { teamId, ...data };
}
