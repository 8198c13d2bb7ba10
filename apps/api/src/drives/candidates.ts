import {
  type Action,
  type Candidate,
  canTakeWork,
  type Id,
  type InputOf,
  isDue,
  isHeadingToScene,
  isOpenAction,
  type LocatedTeam,
  type Need,
  type Point,
  type Proposal,
  reachedScene,
  type ValueOf,
} from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { serviceOf, urgencyOf } from "../actions/queries.ts";
import type { Db } from "../database/sql.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { momentOf } from "../journal/history.ts";
import { getEntity, selectEntities } from "../journal/tables.ts";
import { chooseValue, selectValues } from "../lookups/queries.ts";
import { badField } from "../refusal.ts";
import type { Services } from "../services.ts";
import { locateTeams } from "../teams/queries.ts";
import { currentRoads, drive, fastestFirst, priceOf, tenths } from "./roads.ts";

type TeamType = ValueOf<"team-types">;

async function rank(services: Services, teams: LocatedTeam[], types: TeamType[], scene: Point): Promise<Candidate[]> {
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

/** Each type is filled from its own teams, so the fastest of each make the fastest set. The most urgent action picks first. */
export async function propose(services: Services, incidentId: Id): Promise<Proposal> {
  const { db, clock } = services;
  const { id, location } = await getSurvivor(db, incidentId);
  const [types, priorities, kinds] = [
    await selectValues(db, "team-types"),
    await selectValues(db, "priorities"),
    await selectValues(db, "action-kinds"),
  ];
  const urgency = ({ priority }: Action) => priorities.find(({ code }) => code === priority)?.urgency ?? 0;
  const actions = (await selectEntities(db, "action").where("incidentId", id))
    .filter((action) => isOpenAction(action) && isDue(action, clock()))
    .sort((a, b) => urgency(a) - urgency(b));
  const teams = await locateTeams(db, clock());
  const sent = (await selectEntities(db, "assignment").where("incidentId", id))
    .filter((assignment) => !assignment.endedAt || reachedScene(assignment))
    .map(({ actionId, teamId }) => ({ actionId, type: teams.find((team) => team.id === teamId)?.type }));

  /** A pending action that names no teams needs one of its service's usual type. */
  function needsOf({ needs, state, kind }: Action): Need[] {
    const service = kinds.find(({ code }) => code === kind)?.service;
    const usual = types.find((type) => type.active && type.firstResponse && type.service === service);
    return needs.length === 0 && state === "pending" && usual ? [{ type: usual.code, count: 1 }] : needs;
  }

  const wanted = actions
    .flatMap((action) =>
      needsOf(action).map(({ type, count }) => {
        const have = sent.filter((each) => each.actionId === action.id && each.type === type).length;
        return { actionId: action.id, type, count: count - have };
      }),
    )
    .filter(({ count }) => count > 0);
  const free = teams.filter(({ status, type }) => canTakeWork(status) && wanted.some((need) => need.type === type));
  const left = new Set((await rank(services, free, types, location)).filter(({ seconds }) => seconds !== null));

  const proposal: Proposal = { items: [], unfilled: [] };
  for (const { actionId, type, count } of wanted) {
    const fastest = [...left].filter((candidate) => candidate.type === type).slice(0, count);
    for (const candidate of fastest) left.delete(candidate);
    proposal.items.push(...fastest.map((candidate) => ({ ...candidate, actionId })));
    if (fastest.length < count) proposal.unfilled.push({ actionId, type, count: count - fastest.length });
  }
  return proposal;
}
