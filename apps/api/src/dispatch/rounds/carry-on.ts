import {
  type Action,
  type Assignment,
  type BodyOf,
  canTakeWork,
  type Id,
  type Instant,
  isHeld,
  isOpenAction,
  type Round,
  type Team,
} from "@gripboard/contract";
import { refuseOtherServices } from "../../organisation/teams/membership.ts";
import { latest } from "../../platform/clock.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getValue, selectValues } from "../../platform/lookups/queries.ts";
import { getActions } from "../actions/queries.ts";
import { assignTeam } from "../assignments/commands.ts";
import { type Concerned, roundsWith } from "./queries.ts";

/** Every entry names the team, since that is how it reaches the crew's phone. An empty round has ended. */
export async function changeRound(
  tx: Tx,
  { id, teamId, actionIds: before }: Round,
  actionIds: Id[],
  wishedAt: Instant,
) {
  if (String(before) === String(actionIds)) return;
  const at = latest(wishedAt, await lastChangeAt(tx.db, "round", id, "actionIds"));
  if (actionIds.length > 0) await tx.change("round", "round.edited", id, { teamId, actionIds }, at);
  else await tx.change("round", "round.ended", id, { teamId, actionIds, endedAt: at }, at);
}

/** A team that goes out of service gives its jobs back to the queue, where they can be seen to wait. */
async function jobsLeft(tx: Tx, { id, actionIds }: Round, team: Team): Promise<Action[]> {
  if (team.status === "out-of-service") return [];
  const { service } = await getValue(tx.db, "team-types", team.type);
  const kinds = await selectValues(tx.db, "action-kinds").where({ service });
  const ownId = team.assignmentId && (await tx.get("assignment", team.assignmentId)).actionId;
  const actions = await getActions(tx.db, actionIds);
  // A merge can have replaced a job by one that another round has.
  const replacedIds = actions.flatMap((action) => (actionIds.includes(action.id) ? [] : action.id));
  const others = replacedIds.length > 0 ? await roundsWith(tx.db, { actionIds: replacedIds }) : [];
  return actions.filter(
    (action) =>
      !others.some((other) => other.id !== id && other.actionIds.includes(action.id)) &&
      isOpenAction(action) &&
      (action.id === ownId || action.state === "pending") &&
      !isHeld(action, Date.parse(tx.now)) &&
      kinds.some(({ code }) => code === action.kind),
  );
}

/**
 * Brings rounds up to date after something has happened to their teams or their actions. It drops the jobs that are no
 * longer to be done, and sends a team that is free to its next one. `left` is an assignment that its team has left.
 */
export async function carryOnRounds(tx: Tx, { left, ...concerned }: Concerned & { left?: Assignment }, at: Instant) {
  for (const round of await roundsWith(tx.db, concerned)) {
    const team = await tx.get("team", round.teamId);
    const jobs = (await jobsLeft(tx, round, team)).filter(({ id }) => id !== left?.actionId);
    await changeRound(
      tx,
      round,
      jobs.map(({ id }) => id),
      at,
    );
    const [next] = jobs;
    if (!next || !canTakeWork(team.status)) continue;
    // A crew without a connection tells afterwards what it has done. Its next job then began when it was free for it.
    const onRoundAt = await lastChangeAt(tx.db, "round", round.id, "actionIds");
    const observedAt = latest(team.statusAt, onRoundAt, await lastChangeAt(tx.db, "action", next.id));
    const isUnderWay = team.status === "available" && team.statusAt > round.startedAt;
    await assignTeam(tx, next.id, { teamId: team.id, observedAt }, { isSilent: isUnderWay });
  }
}

/** Assigns a team, and takes the action off the round of any other. */
export async function sendTeam(tx: Tx, actionId: Id, request: BodyOf<"assignTeam">): Promise<Assignment> {
  await refuseOtherServices(tx, request.teamId);
  const assignment = await assignTeam(tx, actionId, request);
  await carryOnRounds(tx, { actionIds: [assignment.actionId] }, assignment.assignedAt);
  return assignment;
}
