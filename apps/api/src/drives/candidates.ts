import {
  type Action,
  type Candidate,
  canTakeWork,
  type Id,
  type InputOf,
  isHeadingToScene,
  type LocatedTeam,
  type Point,
  type ValueOf,
} from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { serviceOf, urgencyOf } from "../actions/queries.ts";
import type { Db } from "../database/sql.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { momentOf } from "../journal/history.ts";
import { getEntity } from "../journal/tables.ts";
import { chooseValue, selectValues } from "../lookups/queries.ts";
import { badField } from "../refusal.ts";
import type { Services } from "../services.ts";
import { locateTeams } from "../teams/queries.ts";
import { currentRoads, drive, fastestFirst, priceOf, tenths } from "./roads.ts";

type TeamType = ValueOf<"team-types">;

export async function rank(
  services: Services,
  teams: LocatedTeam[],
  types: TeamType[],
  scene: Point,
): Promise<Candidate[]> {
  const origins = teams.map(({ position }) => position?.location);
  const drives = drive(await currentRoads(services), origins, scene.coordinates);
  return teams
    .map(({ id, callSign, type, status, position }, index) => {
      const turnOutSeconds =
        status === "at-station" ? (types.find(({ code }) => code === type)?.turnOutSeconds ?? 0) : 0;
      const straightLineMetres = position && tenths(distanceM(position.location.coordinates, scene.coordinates));
      const price = priceOf(drives[index], turnOutSeconds);
      return { teamId: id, callSign, type, ...price, turnOutSeconds, straightLineMetres, divertFromId: null };
    })
    .sort((a, b) => fastestFirst(a, b) || a.callSign.localeCompare(b.callSign));
}

export async function listCandidates(services: Services, actionId: Id, wish: InputOf<"listCandidates">["query"]) {
  const { db, clock } = services;
  const action = await getEntity(db, "action", actionId);
  const service = await serviceOf(db, action);
  const chosen = wish.type && (await chooseValue(db, "team-types", wish.type, "type"));
  if (chosen && chosen.service !== service) throw badField("type", "Belongs to another service than this action");
  const types = chosen ? [chosen] : await selectValues(db, "team-types").where({ service, firstResponse: true });

  const divertible = wish.divertible ? await lessUrgentAssignments(db, action) : new Map<Id | null, Id>();
  const teams = (await locateTeams(db, clock(), momentOf(wish))).filter(
    ({ type, status, assignmentId }) =>
      types.some(({ code }) => code === type) &&
      (canTakeWork(status) || (isHeadingToScene(status) && divertible.has(assignmentId))),
  );
  const jobs = new Map(teams.map(({ id, assignmentId }) => [id, divertible.get(assignmentId) ?? null]));
  const ranked = await rank(services, teams, types, (await getSurvivor(db, action.incidentId)).location);
  return ranked
    .slice(0, wish.limit)
    .map((candidate) => ({ ...candidate, divertFromId: jobs.get(candidate.teamId) ?? null }));
}

/** The action of each open assignment that is less urgent than this one. */
async function lessUrgentAssignments(db: Db, than: Action): Promise<Map<Id | null, Id>> {
  const rows: { id: Id; actionId: Id }[] = await db("teams")
    .join("assignments", "assignments.id", "assignmentId")
    .join("actions", "actions.id", "actionId")
    .join("priorities", "priorities.code", "priority")
    .where("urgency", ">", await urgencyOf(db, than.priority))
    .select("assignments.id", "actionId");
  return new Map(rows.map(({ id, actionId }) => [id, actionId]));
}
