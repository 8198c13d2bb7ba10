import { type BodyOf, type Id, isOpenAction } from "@gripboard/contract";
import { refuseOtherServices } from "../../organisation/teams/membership.ts";
import { getActiveTeam } from "../../organisation/teams/queries.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { giveToService, releaseActions } from "../actions/batches.ts";
import { getActions } from "../actions/queries.ts";
import { carryOnRounds, changeRound } from "./carry-on.ts";
import { roundOf, roundsWith } from "./queries.ts";

export async function setRound(tx: Tx, teamId: Id, request: BodyOf<"setRound">): Promise<void> {
  const team = await getActiveTeam(tx.db, teamId);
  await refuseOtherServices(tx, teamId);
  const at = tx.happenedAfter(request.observedAt, notBefore(team.statusAt, "before-last-status"));
  const actions = await getActions(tx.db, request.actionIds);
  if (actions.length > 0 && team.status === "out-of-service")
    throw new Refusal("team-out-of-service", { callSign: team.callSign });
  const currentId = team.assignmentId && (await tx.get("assignment", team.assignmentId)).actionId;
  for (const action of actions) {
    if (!isOpenAction(action)) throw new Refusal("action-ended");
    if (action.state !== "pending" && action.id !== currentId)
      throw new Refusal("action-not-pending", { incidentId: action.incidentId });
  }

  const ids = actions.map(({ id }) => id);
  for (const other of (await roundsWith(tx.db, { actionIds: ids })).filter((each) => each.teamId !== teamId)) {
    const { incidentId = 0 } = actions.find(({ id }) => other.actionIds.includes(id)) ?? {};
    const { callSign } = await tx.get("team", other.teamId);
    if (!request.takeOver) throw new Refusal("action-in-round", { incidentId, callSign });
    await changeRound(
      tx,
      other,
      other.actionIds.filter((id) => !ids.includes(id)),
      at,
    );
  }
  await releaseActions(tx, actions, at);
  await giveToService(tx, actions, (await getValue(tx.db, "team-types", team.type)).service, at, team.type);

  // The job that the team is on comes first, wherever the request has put it.
  const actionIds = ids.toSorted((a, b) => Number(b === currentId) - Number(a === currentId));
  const round = await roundOf(tx.db, teamId);
  if (round) await changeRound(tx, round, actionIds, at);
  else if (actionIds.length > 0)
    await tx.create("round", "round.started", { teamId, actionIds, startedAt: at, endedAt: null }, at);
  await carryOnRounds(tx, { teamIds: [teamId] }, at);
}
