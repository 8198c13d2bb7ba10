import type { HospitalChoice, Id, Instant, Leg, LonLat, Place } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { selectPlaces } from "../../geo/places/queries.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { costOf, fastestFirst, roundToTenths } from "./cost.ts";
import { drive } from "./drive.ts";
import { currentRoads } from "./roads.ts";

/**
 * Only this many of the nearest hospitals are routed, since each takes its own search and a farther one won't be
 * fastest.
 */
const MAX_HOSPITALS_ROUTED = 12;

export async function listHospitals(services: RoadServices, assignmentId: Id): Promise<HospitalChoice[]> {
  const { db } = services;
  const { incidentId } = await getEntity(db, "assignment", assignmentId);
  const scene = (await getEntity(db, "incident", incidentId)).location;
  const hospitals: Place[] = await selectPlaces(db).where("type", "hospital");
  const roads = await currentRoads(services);
  const choices = hospitals
    .map((hospital) => ({ hospital, metres: distanceM(scene.coordinates, hospital.location.coordinates) }))
    .sort((a, b) => a.metres - b.metres)
    .slice(0, MAX_HOSPITALS_ROUTED)
    .map(async ({ hospital: { id, name, location }, metres }) => {
      const cost = costOf((await drive(roads, [scene], location.coordinates))[0]);
      return { hospitalId: id, name, ...cost, straightLineMetres: roundToTenths(metres) };
    });
  return (await Promise.all(choices)).sort(fastestFirst);
}

/** Builds the legs of a trip from the team's fixes between the assignment's recorded times. */
export async function getTrip(db: Db, assignmentId: Id, now: Instant): Promise<Leg[]> {
  const assignment = await getEntity(db, "assignment", assignmentId);
  const { teamId, assignedAt, onSceneAt, transportingAt, atHospitalAt, endedAt } = assignment;

  async function leg(to: Leg["to"], startedAt: Instant, arrivedAt: Instant | null, until: Instant): Promise<Leg> {
    const fixes = await rowsOf<{ point: LonLat }>(
      db,
      `select array[st_x(location), st_y(location)] as point from positions
       where team_id = :teamId and observed_at <= :until and observed_at >= coalesce(
         (select max(observed_at) from positions where team_id = :teamId and observed_at <= :startedAt), :startedAt
       ) order by observed_at`,
      { teamId, startedAt, until },
    );
    const coordinates = fixes.map(({ point }) => point);
    const metres = coordinates.reduce(
      (sum, point, index) => sum + distanceM(coordinates[index - 1] ?? point, point),
      0,
    );
    const geometry = coordinates.length > 1 ? ({ type: "LineString", coordinates } as const) : null;
    return { to, startedAt, arrivedAt, metres: Math.round(metres), geometry };
  }

  const legs = [
    await leg("scene", assignedAt, onSceneAt, onSceneAt ?? transportingAt ?? atHospitalAt ?? endedAt ?? now),
  ];
  const leftAt = transportingAt ?? (atHospitalAt && onSceneAt);
  return leftAt ? [...legs, await leg("hospital", leftAt, atHospitalAt, atHospitalAt ?? endedAt ?? now)] : legs;
}
