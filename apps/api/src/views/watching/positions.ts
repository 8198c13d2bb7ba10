import { isDeepStrictEqual } from "node:util";
/* Which positions a region's desks get: those in or near the box around it, and those of the teams that concern it. */
import type { Box, Id, LonLat, TeamPosition } from "@gripboard/contract";
import { boxAroundRegion } from "../../geo/regions/membership.ts";
import type { Db } from "../../platform/database/sql.ts";
import { preparedRowsOf } from "../../platform/database/sql.ts";
import type { Watch, WatchFilter } from "../../platform/live/watch.ts";
import { Refusal } from "../../platform/refusal.ts";

/** Where a team is wanted apart from its own position: at its incident, or everywhere after an emergency signal. */
type Duty = { teamId: Id; incidentId: Id | null; scene: LonLat | null; hasSignal: boolean };

const DUTIES_SQL = `
  select teams.id as team_id, incident_id, st_asgeojson(location)::json -> 'coordinates' as scene,
         teams.id in (select team_id from signals where acknowledged_at is null) as has_signal
  from teams left join assignments on assignments.id = assignment_id left join incidents on incidents.id = incident_id
  where assignment_id is not null or teams.id in (select team_id from signals where acknowledged_at is null)`;

const holds = ([west, south, east, north]: Box, point?: LonLat | null) =>
  Boolean(point && point[0] >= west && point[0] <= east && point[1] >= south && point[1] <= north);

export function createMovementFilter(db: Db): WatchFilter["forMovements"] {
  const positions = new Map<Id, TeamPosition>();
  let duties = new Map<Id, Duty>();
  let dutiesSeq: number | undefined;
  const boxes = new Map<Id, Box | null>();
  let boxesSeq = 0;

  /** Gives the teams whose duty has changed. */
  async function refresh(seq: number, watches: Watch[]): Promise<Id[]> {
    const before = duties;
    if (seq !== dutiesSeq) {
      duties = new Map((await preparedRowsOf<Duty>(db, DUTIES_SQL)).map((duty) => [duty.teamId, duty]));
      dutiesSeq = seq;
      const bordersChanged = await db("journal")
        .whereBetween("seq", [boxesSeq + 1, seq])
        .whereIn("entity", ["region", "division"])
        .first("seq");
      if (bordersChanged || seq < boxesSeq) boxes.clear();
      boxesSeq = seq;
    }
    for (const { regionId } of watches)
      if (!boxes.has(regionId)) boxes.set(regionId, await boxAroundRegion(db, regionId).catch(ifRefused(null)));
    return [...duties.values()].flatMap((duty) =>
      isDeepStrictEqual(duty, before.get(duty.teamId)) ? [] : duty.teamId,
    );
  }

  return async (moved, seq, watches) => {
    const previous = new Map(moved.map(({ teamId }) => [teamId, positions.get(teamId)?.location.coordinates]));
    for (const position of moved) positions.set(position.teamId, position);
    const withNewDuty = watches.length > 0 ? await refresh(seq, watches) : [];
    const news = [
      ...moved,
      ...withNewDuty.flatMap((teamId) => (previous.has(teamId) ? [] : (positions.get(teamId) ?? []))),
    ];

    return ({ regionId, incidentIds }) => {
      const box = boxes.get(regionId);
      if (!box) return news;
      return news.filter(({ teamId, location }) => {
        const duty = duties.get(teamId);
        const isNear = [location.coordinates, previous.get(teamId), duty?.scene].some((point) => holds(box, point));
        return isNear || duty?.hasSignal || incidentIds.includes(duty?.incidentId ?? 0);
      });
    };
  };
}

/** A region that has just been deleted has no box. Its clients are being reset. */
const ifRefused =
  <Value>(value: Value) =>
  (error: unknown): Value => {
    if (error instanceof Refusal) return value;
    throw error;
  };
