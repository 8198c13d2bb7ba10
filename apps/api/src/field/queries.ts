import {
  type FieldView,
  fieldIncident,
  type Id,
  instantAt,
  type Job,
  type LocatedTeam,
  type Point,
  standingIncident,
} from "@gripboard/contract";
import type { Principal } from "../access/credentials.ts";
import { type Db, rowsOf } from "../database/sql.ts";
import { drawingsInForce } from "../drawings/queries.ts";
import { listApproaches } from "../drives/approaches.ts";
import { getIncident } from "../incidents/queries.ts";
import { getEntity } from "../journal/tables.ts";
import { routedTasks } from "../measurements/queries.ts";
import { listExposures, plumesInForce } from "../plumes/queries.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { recentSignal } from "../signals/queries.ts";
import { getTeam } from "../teams/queries.ts";

const RISK_RADIUS_M = 250;
const PLACES_LISTED = 8;

export async function getFieldView(services: Services, who: Principal): Promise<FieldView> {
  if (!who.teamId) throw new Refusal("no-team");
  const { db, clock } = services;
  const team = await getTeam(db, who.teamId, clock());
  const job = team.assignmentId ? await getJob(services, team, team.assignmentId, who) : null;
  const linkedTo = job ? null : await linkedIncident(db, team.id, who);
  const incidentId = (job?.incident ?? linkedTo)?.id;
  const drawings = incidentId ? await drawingsInForce(db, instantAt(clock())).where({ incidentId }) : [];
  const hazmat = {
    measurements: await routedTasks(services, team.id),
    exposures: await listExposures(services, team.id),
    plumes: (await plumesInForce(db)).map(({ id, label, contours }) => ({ id, label, contours })),
  };
  return {
    team,
    job,
    linkedTo,
    drawings,
    ...hazmat,
    signal: await recentSignal(db, team.id, clock()),
    at: instantAt(clock()),
  };
}

async function linkedIncident(db: Db, teamId: Id, who: Principal): Promise<FieldView["linkedTo"]> {
  const link = await db("links")
    .where({ teamId })
    .whereNull("endedAt")
    .orderBy("startedAt", "desc")
    .first("incidentId");
  return link ? standingIncident.parse(await getIncident(db, link.incidentId, who)) : null;
}

async function getJob(services: Services, team: LocatedTeam, assignmentId: Id, who: Principal): Promise<Job> {
  const { db } = services;
  const { incidentId } = await getEntity(db, "assignment", assignmentId);
  // The team may have been assigned since the request was let in.
  const incident = await getIncident(db, incidentId, { ...who, incidentId });
  const riskObjects = await nearestPlaces(db, "risk-object", incident.location);
  const hospitals = await nearestPlaces(db, "hospital", incident.location);
  return {
    incident: fieldIncident.parse(incident),
    approach: (await listApproaches(services, team.id))[0] ?? null,
    otherTeams: await db("teams")
      .join("assignments", "assignments.id", "assignmentId")
      .where({ incidentId })
      .whereNot("teams.id", team.id)
      .orderBy("teams.callSign")
      .select("teams.id", "teams.callSign", "type", "status"),
    riskObjects: riskObjects.filter(({ metres }) => metres <= RISK_RADIUS_M),
    hospitals: hospitals.map(({ id, name }) => ({ hospitalId: id, name })),
  };
}

const nearestPlaces = (db: Db, type: string, { coordinates: [lon, lat] }: Point) =>
  rowsOf<Job["riskObjects"][number]>(
    db,
    `select id, name, st_distancesphere(location, st_point(:lon, :lat, 4326))::integer as metres
     from places where type = :type order by metres limit ${PLACES_LISTED}`,
    { type, lon, lat },
  );
