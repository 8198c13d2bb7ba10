import {
  type Action,
  canTakeWork,
  type Id,
  isDue,
  isOpenAction,
  type Need,
  type Proposal,
  reachedScene,
} from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { locateTeams } from "../../organisation/teams/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { rank } from "./candidates.ts";
import { currentRoads } from "./roads.ts";

/** Each type is filled from its own teams, so the fastest of each make the fastest set. The most urgent action picks first. */
export async function propose(services: RoadServices, incidentId: Id): Promise<Proposal> {
  const { db, clock } = services;
  const { id, location } = await getSurvivor(db, incidentId);
  const types = await selectValues(db, "team-types");
  const priorities = await selectValues(db, "priorities");
  const kinds = await selectValues(db, "action-kinds");
  const urgency = ({ priority }: Action) => priorities.find(({ code }) => code === priority)?.urgency ?? 0;
  const actions = (await selectEntities(db, "action").where("incidentId", id))
    .filter((action) => isOpenAction(action) && isDue(action, clock()))
    .sort((a, b) => urgency(a) - urgency(b));
  const teams = await locateTeams(db, clock());
  const sent = (await selectEntities(db, "assignment").where("incidentId", id))
    .filter((assignment) => !assignment.endedAt || reachedScene(assignment))
    .map(({ actionId, teamId }) => ({ actionId, type: teams.find((team) => team.id === teamId)?.type }));

  /** A pending action that names no teams needs one of its service's usual type, unless another already asks for those. */
  function needsOf({ needs, state, kind }: Action): Need[] {
    const service = kinds.find(({ code }) => code === kind)?.service;
    const usual = types.find((type) => type.active && type.firstResponse && type.service === service);
    const askedFor = actions.some((other) => other.needs.some(({ type }) => type === usual?.code));
    return needs.length === 0 && state === "pending" && usual && !askedFor ? [{ type: usual.code, count: 1 }] : needs;
  }

  // A team counts for its own action first. Beyond that action's needs, as after a merge, it counts for any.
  const unclaimed = new Set(sent.filter(({ actionId }) => actions.some(({ id }) => id === actionId)));
  function less(need: Proposal["unfilled"][number], fromAnyAction: boolean) {
    const fitting = [...unclaimed].filter(
      ({ actionId, type }) => type === need.type && (fromAnyAction || actionId === need.actionId),
    );
    const claimed = fitting.slice(0, need.count);
    for (const each of claimed) unclaimed.delete(each);
    return { ...need, count: need.count - claimed.length };
  }
  const wanted = actions
    .flatMap((action) =>
      needsOf(action).map((need) => ({
        ...less({ ...need, actionId: action.id }, false),
        named: action.needs.length > 0,
      })),
    )
    .map(({ named, ...need }) => (named ? less(need, true) : need))
    .filter(({ count }) => count > 0);
  const free = teams.filter(({ status, type }) => canTakeWork(status) && wanted.some((need) => need.type === type));
  const left = new Set(
    rank(await currentRoads(services), free, types, location).filter(({ seconds }) => seconds !== null),
  );

  const proposal: Proposal = { items: [], unfilled: [] };
  for (const { actionId, type, count } of wanted) {
    const fastest = [...left].filter((candidate) => candidate.type === type).slice(0, count);
    for (const candidate of fastest) left.delete(candidate);
    proposal.items.push(...fastest.map((candidate) => ({ ...candidate, actionId })));
    if (fastest.length < count) proposal.unfilled.push({ actionId, type, count: count - fastest.length });
  }
  return proposal;
}
