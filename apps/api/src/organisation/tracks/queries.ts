import { type Id, type InputOf, instantAt, type Trajectory } from "@gripboard/contract";
import type { TrackExport, TrackFix } from "@gripboard/formats";
import { rowsOf } from "../../platform/database/sql.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { badField } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";

/** This limit allows more than a day at one fix a second, or more than a week at one every five seconds. */
export const MAX_FIXES = 150_000;

export async function getTrack(
  { db, exercise }: Services<"db" | "exercise">,
  id: Id,
  period: InputOf<"getTrack">["query"],
) {
  const { callSign } = await getEntity(db, "team", id);
  const { from = "-infinity", to = "infinity" } = period;
  const fixes = await rowsOf<TrackFix>(
    db,
    `select array[st_x(location), st_y(location)] as location, (extract(epoch from observed_at) * 1000)::bigint as at_ms,
            speed_m_per_s, heading_deg
     from positions where team_id = :id and observed_at between :from::text::timestamptz and :to::text::timestamptz
     order by observed_at limit ${MAX_FIXES + 1}`,
    { id, from, to },
  );
  if (fixes.length > MAX_FIXES) throw badField("from", "too-many-track-fixes", { limit: MAX_FIXES });
  return { callSign, exercise, fixes };
}

export const toTrajectory = ({ callSign, exercise, fixes }: TrackExport): Trajectory => ({
  type: "Feature",
  geometry: {
    type: fixes.length < 2 ? "MultiPoint" : "LineString",
    coordinates: fixes.map(({ location }) => location),
  },
  properties: {
    callSign,
    ...(exercise && { exercise: "EXERCISE" }),
    datetimes: fixes.map(({ atMs }) => instantAt(atMs)),
    speedMPerS: fixes.map(({ speedMPerS }) => speedMPerS),
    headingDeg: fixes.map(({ headingDeg }) => headingDeg),
  },
});
