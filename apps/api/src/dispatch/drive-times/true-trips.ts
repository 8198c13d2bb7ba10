import { type Id, type Instant, type LonLat, MAX_TRIPS_CHECKED } from "@gripboard/contract";
import type { TrueTrip, VehicleSize } from "@gripboard/routing";
import { distanceM, headingDeg } from "@gripboard/temporal";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { SIZE_FIELDS_SQL } from "../drives/drive.ts";

/** How long a team took to leave its station, and how long it was expected to. */
export type TurnOut = {
  stationId: Id;
  name: string | null;
  seconds: number;
  presentSeconds: number;
  isHeldBack: boolean;
};

type Fix = { location: LonLat; seconds: number };

type Row = {
  id: Id;
  size: VehicleSize;
  isUrgent: boolean;
  isHeldBack: boolean;
  /** Their seconds count from the assignment. */
  fixes: Fix[] | null;
  station: { stationId: Id; name: string | null; presentSeconds: number } | null;
};

/** A team this near to where it started or ended is standing there, since fixes wander. */
const STANDING_M = 50;

/** A shorter drive is mostly starting and stopping, and one with a longer silence may have gone anywhere. */
const MIN_DRIVE_M = 300;
const MAX_SILENCE_SECONDS = 90;

/** The speed at which a team covers its first metres, which are taken off its turn-out time. */
const LEAVING_M_PER_S = 8;

const MAX_FIXES_PER_TRIP = 2000;

const TRIPS_SQL = `
  select (assignments.id + (assignments.id - 1) / 4) % 4 = 0 as is_held_back, lights_and_siren as is_urgent,
    json_build_object(${SIZE_FIELDS_SQL}) as size,
    (select json_agg(json_build_object(
       'location', array[st_x(location), st_y(location)], 'seconds', date_part('epoch', observed_at - assigned_at)
     ) order by observed_at) from (
       select * from positions where team_id = teams.id and observed_at between assigned_at and on_scene_at
       order by observed_at limit ${MAX_FIXES_PER_TRIP}
     ) fixes) as fixes,
    (select json_build_object(
       'stationId', id, 'name', name, 'presentSeconds', coalesce(places.turn_out_seconds, team_types.turn_out_seconds)
     ) from places
     where assignments.turn_out_seconds > 0 and type = 'station' and not removed and st_dwithin(location::geography, origin::geography, 200)
     order by id in (teams.station_id, teams.standby_station_id) desc nulls last, location <-> origin limit 1) as station
  from assignments
  join teams on teams.id = team_id join team_types on team_types.code = teams.type
  join actions on actions.id = action_id join priorities on priorities.code = priority
  where on_scene_at between :from and :to order by on_scene_at desc limit ${MAX_TRIPS_CHECKED}`;

/** The fixes from the first one away from the start to the last one away from the end. */
function drivenPart(fixes: Fix[]): Fix[] {
  const isAt = (place: Fix | undefined) => (fix: Fix) =>
    !place || distanceM(fix.location, place.location) <= STANDING_M;
  const first = fixes.findIndex((fix) => !isAt(fixes[0])(fix));
  const last = fixes.findLastIndex((fix) => !isAt(fixes.at(-1))(fix));
  return first < 0 ? [] : fixes.slice(first, last + 1);
}

function tripOf({ size, isUrgent, isHeldBack }: Row, driven: Fix[]): TrueTrip | undefined {
  const [first, second] = driven;
  const last = driven.at(-1);
  const steps = driven.slice(1).map((fix, index) => {
    const before = driven[index] ?? fix;
    return { metres: distanceM(before.location, fix.location), seconds: fix.seconds - before.seconds };
  });
  const metres = steps.reduce((sum, step) => sum + step.metres, 0);
  if (!first || !second || !last || metres < MIN_DRIVE_M || steps.some(({ seconds }) => seconds > MAX_SILENCE_SECONDS))
    return undefined;
  const speedMPerS = distanceM(first.location, second.location) / (second.seconds - first.seconds);
  const motion = { headingDeg: headingDeg(first.location, second.location), speedMPerS };
  return {
    from: first.location,
    to: last.location,
    motion,
    seconds: last.seconds - first.seconds,
    metres,
    size,
    isUrgent,
    isHeldBack,
  };
}

/** The drives to a scene in a period, as their fixes show them. One in four, always the same, is held back to check a fit. */
export async function readTrips(db: Db, period: { from: Instant; to: Instant }) {
  const trips: TrueTrip[] = [];
  const turnOuts: TurnOut[] = [];
  for (const row of await rowsOf<Row>(db, TRIPS_SQL, period)) {
    const { isHeldBack } = row;
    const fixes = row.fixes ?? [];
    const driven = drivenPart(fixes);
    const trip = tripOf(row, driven);
    const [[start], [away]] = [fixes, driven];
    if (!trip || !start || !away) continue;
    trips.push(trip);
    const seconds = Math.max(0, away.seconds - distanceM(start.location, away.location) / LEAVING_M_PER_S);
    if (row.station) turnOuts.push({ ...row.station, seconds, isHeldBack });
  }
  return { trips, turnOuts };
}
