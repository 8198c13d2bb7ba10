import {
  type FieldView,
  fieldIncident,
  type Id,
  instantAt,
  type Job,
  MAX_WHOLE_PLANS,
  may,
  pictureIncident,
  writtenPictureOf,
} from "@gripboard/contract";
import { presentPersons, registerOf } from "../../command/persons/queries.ts";
import { drawingsInForce } from "../../dispatch/drawings/queries.ts";
import { listApproaches } from "../../dispatch/drives/approaches.ts";
import { getIncident } from "../../dispatch/incidents/queries.ts";
import { messagesForPhone } from "../../dispatch/messages/queries.ts";
import { type NoticeServices, ownNotices } from "../../dispatch/pages/notices.ts";
import { jobsOfRound } from "../../dispatch/rounds/queries.ts";
import { recentSignal } from "../../dispatch/signals/queries.ts";
import { nearestPlaces, nearestWater } from "../../geo/places/queries.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { openTasksWithRoutes } from "../../hazmat/measurements/queries.ts";
import { exposuresOf, plumesInForce } from "../../hazmat/plumes/queries.ts";
import { getTeam } from "../../organisation/teams/queries.ts";
import { readPlans } from "../../planning/plans/queries.ts";
import type { Principal } from "../../platform/access/credentials.ts";
import { batched, batchedByKey } from "../../platform/batched.ts";
import type { Db } from "../../platform/database/sql.ts";
import { isInAudience, noteGiven } from "../../platform/journal/privacy.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { rightsOf } from "../../platform/journal/reader.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { Refusal } from "../../platform/refusal.ts";

const RISK_RADIUS_M = 250;

/** Far more than can lie at one scene. Whatever a crew must be warned of has no tighter limit. */
const MAX_WARNINGS = 1000;

/** A scene has no register, so these make no difference to a crew that has all services. */
const SAME_FOR_CREWS = { userId: null, teamService: null };

/** Gives the function that reads a crew's view. The crews on one incident share what they all see of it. */
export function createFieldReader(services: RoadServices & NoticeServices): (who: Principal) => Promise<FieldView> {
  const { db, clock } = services;
  const sceneFor = batchedByKey(
    (reader: SceneReader) => [reader],
    (reader) => getScene(services, reader),
  );
  const drawingsOf = batchedByKey(
    (incidentId: Id) => [incidentId],
    async (incidentId) => drawingsInForce(db, instantAt(clock())).where({ incidentId }),
  );
  const personsOf = batchedByKey(
    (incidentId: Id) => [incidentId],
    async (incidentId) => registerOf(db, incidentId),
  );
  const currentPlumes = batched(() => plumesInForce(db));

  async function getJob(teamId: Id, assignmentId: Id, who: Reader): Promise<Job> {
    // The team may have been assigned after the request was authenticated, so `who.incidentId` can be out of date.
    const { incidentId } = await getEntity(db, "assignment", assignmentId);
    const { teams, ...scene } = await sceneFor({ ...rightsOf(who), ...(!who.services && SAME_FOR_CREWS), incidentId });
    noteGiven(who, "incident", incidentId, scene.incident, incidentId);
    for (const name of ["call", "action", "report"] as const)
      for (const part of scene.incident[`${name}s`]) noteGiven(who, name, part.id, part, incidentId);
    const [approach = null] = await listApproaches(services, { teamId });
    return { ...scene, approach, otherTeams: teams.filter(({ id }) => id !== teamId) };
  }

  return async (who) => {
    if (!who.teamId) throw new Refusal("no-team");
    const team = await getTeam(db, who.teamId, clock());
    const job = team.assignmentId ? await getJob(team.id, team.assignmentId, who) : null;
    const linkedTo = job ? null : await linkedIncident(db, team.id, who);
    const incidentId = (job?.incident ?? linkedTo)?.id;
    const measurements = await openTasksWithRoutes(services, team.id);
    const plumes = await currentPlumes(null);
    const persons = incidentId ? await personsOf(incidentId) : [];
    return {
      team,
      job,
      round: await jobsOfRound(db, team.id),
      linkedTo,
      drawings: incidentId ? await drawingsOf(incidentId) : [],
      measurements,
      exposures: exposuresOf(plumes, [team], job?.approach ? [job.approach] : [], measurements),
      plumes: plumes.map(({ id, label, contours }) => ({ id, label, contours })),
      signal: await recentSignal(db, team.id, clock()),
      messages: await messagesForPhone(db, who, team.id, incidentId ?? null, instantAt(clock())),
      // A page's secret lets its holder answer, which a token that only reads must not.
      pages: may(who, "own-account") ? await ownNotices(services, who.userId) : [],
      availability: await db("users").where({ id: who.userId }).first("available", "availableAgainAt"),
      persons: await presentPersons(db, persons, { ...who, incidentId: incidentId ?? null }),
      seesNames: isInAudience(who, "persons", { subjects: [`incident ${incidentId ?? 0}`], services: [], userIds: [] }),
      section: incidentId ? await sectionOf(db, incidentId, team.id) : null,
      at: instantAt(clock()),
    };
  };
}

async function sectionOf(db: Db, incidentId: Id, teamId: Id): Promise<FieldView["section"]> {
  const sections = db("sections")
    .where({ incidentId, endedAt: null })
    .whereRaw("team_ids @> to_jsonb(?::integer)", teamId);
  return (await sections.first("id", "name", "commander", "talkGroup")) ?? null;
}

async function linkedIncident(db: Db, teamId: Id, who: Principal): Promise<FieldView["linkedTo"]> {
  const link = await db("links")
    .where({ teamId })
    .whereNull("endedAt")
    .orderBy("startedAt", "desc")
    .first("incidentId");
  return link ? pictureIncident.parse(await getIncident(db, link.incidentId, who)) : null;
}

type SceneReader = Reader & { incidentId: Id };

async function getScene(services: RoadServices, who: SceneReader) {
  const { db } = services;
  const { incidentId } = who;
  const incident = await getIncident(db, incidentId, who);
  const scene = incident.location.coordinates;
  const riskObjects = await nearestPlaces(db, scene)
    .where("type", "risk-object")
    .whereRaw("st_dwithin(location::geography, st_point(?, ?, 4326)::geography, ?, false)", [...scene, RISK_RADIUS_M])
    .limit(MAX_WARNINGS);
  const hospitals = await nearestPlaces(db, scene).where("type", "hospital");
  return {
    incident: fieldIncident.parse(incident),
    teams: await db("teams")
      .join("assignments", "assignments.id", "assignmentId")
      .where({ incidentId })
      .orderBy("teams.callSign")
      .select<Job["otherTeams"]>("teams.id", "teams.callSign", "type", "status"),
    riskObjects: riskObjects.map(({ id, name, metres }) => ({ id, name, metres })),
    plans: await readPlans(services, who, { near: scene, current: true, limit: MAX_WARNINGS, whole: MAX_WHOLE_PLANS }),
    briefings: writtenPictureOf(incident),
    water: await nearestWater(db, scene),
    hospitals: hospitals.map(({ id, name }) => ({ hospitalId: id, name })),
  };
}
