import { type Id, type Instant, instantAt, type LonLat } from "@gripboard/contract";
import type { Motion } from "@gripboard/routing";
import { distanceM, headingDeg } from "@gripboard/temporal";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import type { Services } from "../../platform/services.ts";

/** A team may have turned since an older fix. */
const FRESH_MS = 30_000;

/** Below this speed, or over less than this distance, a heading is mostly noise. */
const MIN_SPEED_M_PER_S = 2.5;
const MIN_STEP_M = 20;

type Row = {
  teamId: Id;
  headingDeg: number | null;
  speedMPerS: number | null;
  here: LonLat;
  before: LonLat | null;
  seconds: number | null;
};

const MOTIONS_SQL = `
  select team_id, fix.heading_deg, fix.speed_m_per_s, array[st_x(fix.location), st_y(fix.location)] as here, before, seconds
  from current_positions fix left join lateral (
    select array[st_x(location), st_y(location)] as before, date_part('epoch', fix.observed_at - observed_at) as seconds
    from positions
    where (fix.heading_deg is null or fix.speed_m_per_s is null) and team_id = fix.team_id
      and observed_at between fix.observed_at - interval '30 seconds' and fix.observed_at - interval '2 seconds'
    order by observed_at desc limit 1
  ) earlier on true
  where team_id = any(:teamIds) and fix.observed_at >= :since and coalesce(fix.speed_m_per_s >= ${MIN_SPEED_M_PER_S}, true)`;

function motionOf({ here, before, seconds, ...reported }: Row): Motion | undefined {
  const stepM = before ? distanceM(before, here) : 0;
  const derived =
    before && seconds && stepM >= MIN_STEP_M
      ? { headingDeg: headingDeg(before, here), speedMPerS: stepM / seconds }
      : undefined;
  const heading = reported.headingDeg ?? derived?.headingDeg;
  const speedMPerS = reported.speedMPerS ?? derived?.speedMPerS ?? (before ? 0 : MIN_SPEED_M_PER_S);
  return heading !== undefined && speedMPerS >= MIN_SPEED_M_PER_S ? { headingDeg: heading, speedMPerS } : undefined;
}

/** How the teams that are driving move: as their last fix says, or else as it follows from the fix before. */
export async function motionsOf(
  { db, clock }: Services<"db" | "clock">,
  teams: { id: Id; position: { observedAt: Instant } | null }[],
): Promise<Map<Id, Motion | undefined>> {
  const since = instantAt(clock() - FRESH_MS);
  const teamIds = teams.flatMap(({ id, position }) => (position && position.observedAt >= since ? id : []));
  const rows = teamIds.length > 0 ? await preparedRowsOf<Row>(db, MOTIONS_SQL, { teamIds, since }) : [];
  return new Map(rows.map((row) => [row.teamId, motionOf(row)]));
}
