import type { HospitalChoice, Id, Instant, Leg, LonLat, Place } from "@gripboard/contract";
import { groupBy } from "@gripboard/contract";
import { distanceM, lineLengthM } from "@gripboard/temporal";
import { selectPlaces } from "../../geo/places/queries.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { costOf, fastestFirst, roundToTenths } from "./cost.ts";
import { drive, sizeOf } from "./drive.ts";
import { goalAt } from "./goal.ts";
import { currentRoads } from "./roads.ts";

/**
 * Only this many of the nearest hospitals are routed, since each takes its own search and a farther one won't be
 * fastest.
 */
const MAX_HOSPITALS_ROUTED = 12;

/** `alsoIds` are routed however far away they are. */
export async function listHospitals(
  services: RoadServices,
  assignmentId: Id,
  alsoIds: Id[] = [],
): Promise<HospitalChoice[]> {
  const { db } = services;
  const { incidentId, teamId } = await getEntity(db, "assignment", assignmentId);
  const scene = (await getEntity(db, "incident", incidentId)).location.coordinates;
  const type = await getValue(db, "team-types", (await getEntity(db, "team", teamId)).type);
  const origin = { position: scene, size: sizeOf(type), isUrgent: true };
  const hospitals: Place[] = await selectPlaces(db).where("type", "hospital");
  const roads = await currentRoads(services);

  const nearestFirst = hospitals
    .map((hospital) => ({
      ...hospital,
      straightLineMetres: roundToTenths(distanceM(scene, hospital.location.coordinates)),
    }))
    .sort((a, b) => a.straightLineMetres - b.straightLineMetres);
  const choices = [...groupBy(nearestFirst, lacksEmergencyCare).values()]
    .flatMap((some) => some.filter(({ id }, index) => index < MAX_HOSPITALS_ROUTED || alsoIds.includes(id)))
    .map(async ({ id, name, location, hasEmergencyDepartment, straightLineMetres }) => {
      const [found] = await drive(roads, [origin], await goalAt(services, location.coordinates));
      return { hospitalId: id, name, ...costOf(found), straightLineMetres, hasEmergencyDepartment };
    });
  return (await Promise.all(choices)).sort(
    (a, b) => lacksEmergencyCare(a) - lacksEmergencyCare(b) || fastestFirst(a, b),
  );
}

const lacksEmergencyCare = (hospital: Pick<Place, "hasEmergencyDepartment">) =>
  Number(hospital.hasEmergencyDepartment === false);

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
    const metres = lineLengthM(coordinates);
    const geometry = coordinates.length > 1 ? ({ type: "LineString", coordinates } as const) : null;
    return { to, startedAt, arrivedAt, metres: Math.round(metres), geometry };
  }

  const legs = [
    await leg("scene", assignedAt, onSceneAt, onSceneAt ?? transportingAt ?? atHospitalAt ?? endedAt ?? now),
  ];
  const leftAt = transportingAt ?? (atHospitalAt && onSceneAt);
  return leftAt ? [...legs, await leg("hospital", leftAt, atHospitalAt, atHospitalAt ?? endedAt ?? now)] : legs;
}
