import type { Candidate } from "@gripboard/contract";
import {
  type Action,
  fillsNeed,
  groupBy,
  type Id,
  isDue,
  isHeld,
  isOpenAction,
  LAST_URGENT,
  type Need,
  type Proposal,
  servesAction,
} from "@gripboard/contract";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { teamsOf } from "../../organisation/teams/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { roundsWith } from "../rounds/queries.ts";
import { rankTeams } from "./ranking.ts";
import { readyFor } from "./readiness.ts";

/**
 * Proposes the fastest available teams of each type that an incident still needs. The most urgent action picks first.
 */
export async function proposeTeams(
  services: RoadServices,
  incidentId: Id,
  ownServices: string[] | null,
  signal: AbortSignal,
): Promise<Proposal> {
  const { db, clock } = services;
  const { id, location } = await getSurvivor(db, incidentId);
  const types = await selectValues(db, "team-types");
  const priorities = await selectValues(db, "priorities");
  const kinds = await selectValues(db, "action-kinds");
  const urgency = ({ priority }: Action) => priorities.find(({ code }) => code === priority)?.urgency ?? 0;
  const all = await selectEntities(db, "action").where("incidentId", id);
  const routineIds = all.flatMap((action) => (urgency(action) > LAST_URGENT ? action.id : []));
  const rounds = routineIds.length > 0 ? await roundsWith(db, { actionIds: routineIds }) : [];
  const isOnRound = ({ id }: Action) =>
    routineIds.includes(id) && rounds.some(({ actionIds }) => actionIds.includes(id));
  const isOwn = ({ kind }: Action) =>
    !ownServices || kinds.some(({ code, service }) => code === kind && ownServices.includes(service));
  const actions = all
    .filter(isOwn)
    .filter(
      (action) => isOpenAction(action) && isDue(action, clock()) && !isHeld(action, clock()) && !isOnRound(action),
    )
    .sort((a, b) => urgency(a) - urgency(b));
  const assignments = (await selectEntities(db, "assignment").where("incidentId", id)).filter(servesAction);
  const sentTeams = await teamsOf(
    db,
    undefined,
    assignments.map(({ teamId }) => teamId),
  );
  const assigned = assignments.map(({ actionId, teamId }) => ({
    actionId,
    type: types.find(({ code }) => code === sentTeams.find((team) => team.id === teamId)?.type),
  }));

  /**
   * A pending action without needs gets one team of its service's first-response type, unless another action asks for
   * it.
   */
  function needsOf({ needs, state, kind }: Action): Need[] {
    const service = kinds.find(({ code }) => code === kind)?.service;
    const defaultType = types.find((type) => type.active && type.firstResponse && type.service === service);
    const askedFor = actions.some((other) => other.needs.some(({ type }) => type === defaultType?.code));
    return needs.length === 0 && state === "pending" && defaultType && !askedFor
      ? [{ type: defaultType.code, count: 1 }]
      : needs;
  }

  // An assigned team first counts towards its own action. A surplus team, as after a merge, counts towards any action.
  const unclaimed = new Set(assigned.filter(({ actionId }) => actions.some(({ id }) => id === actionId)));
  function subtractAssigned(need: Proposal["unfilled"][number], fromAnyAction: boolean) {
    const fitting = [...unclaimed].filter(
      ({ actionId, type }) => fillsNeed(type, need.type) && (fromAnyAction || actionId === need.actionId),
    );
    const claimed = fitting.slice(0, need.count);
    for (const each of claimed) unclaimed.delete(each);
    return { ...need, count: need.count - claimed.length };
  }
  const wanted = actions
    .flatMap((action) =>
      needsOf(action).map((need) => ({
        ...subtractAssigned({ ...need, actionId: action.id }, false),
        hasExplicitNeeds: action.needs.length > 0,
      })),
    )
    .map(({ hasExplicitNeeds, ...need }) => (hasExplicitNeeds ? subtractAssigned(need, true) : need))
    .filter(({ count }) => count > 0);
  const isUrgent = (actionId: Id) =>
    priorities.find(({ code }) => code === actions.find(({ id }) => id === actionId)?.priority)?.lightsAndSiren ?? true;
  const raceOf = ({ actionId, type }: Proposal["unfilled"][number]) => `${type} ${isUrgent(actionId)}`;
  const ranked = new Map<string, Candidate[]>();
  for (const [key, [{ actionId, type }]] of groupBy(wanted, raceOf)) {
    const fitting = types.filter((each) => fillsNeed(each, type));
    // Another need may take the fastest of these teams first.
    const rivals = wanted.filter((need) => fitting.some((each) => fillsNeed(each, need.type)));
    const count = rivals.reduce((sum, need) => sum + need.count, 0);
    const race = {
      types: fitting,
      scene: location,
      isUrgent: isUrgent(actionId),
      count,
      signal,
    };
    ranked.set(key, await rankTeams(services, race, (teams) => readyFor(db, actionId, teams, clock())));
  }
  const proposal: Proposal = { items: [], unfilled: [] };
  for (const { actionId, type, count } of wanted) {
    const isFree = ({ teamId, seconds }: Candidate) =>
      seconds !== null && proposal.items.every((item) => item.teamId !== teamId);
    const fastest = (ranked.get(raceOf({ actionId, type, count })) ?? []).filter(isFree).slice(0, count);
    proposal.items.push(...fastest.map((candidate) => ({ ...candidate, actionId })));
    if (fastest.length < count) proposal.unfilled.push({ actionId, type, count: count - fastest.length });
  }
  return proposal;
}
