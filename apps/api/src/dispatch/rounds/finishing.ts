import {
  type Action,
  type BodyOf,
  ENTITIES,
  type Id,
  type Instant,
  isOpenAction,
  PART_NAMES,
} from "@gripboard/contract";
import { ownTeamIds } from "../../organisation/teams/membership.ts";
import type { Principal } from "../../platform/access/credentials.ts";
import { latest } from "../../platform/clock.ts";
import type { EntityLifecycle } from "../../platform/journal/lifecycle.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import { selectEntities, tableOf } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { Refusal } from "../../platform/refusal.ts";
import { finishAction } from "../actions/ending.ts";
import { getAction } from "../actions/queries.ts";
import { lastStepAt } from "../assignments/queries.ts";
import { reportStatus } from "../assignments/status.ts";
import { closeIncident } from "../incidents/commands.ts";
import { roundsWith, teamWithJob } from "./queries.ts";

type Request = BodyOf<"finishAction">;

/** Finishes an action, for the desk or for a crew. A job of a round takes its incident along. */
export async function finishJob(tx: Tx, lifecycle: EntityLifecycle, who: Principal, id: Id, request: Request) {
  const action = await getAction(tx.db, id);
  const isCrew = who.role === "field";
  const isOnRound = isCrew || (await roundsWith(tx.db, { actionIds: [action.id] })).length > 0;
  if (isCrew) await finishAsCrew(tx, who, [id, action.id], action, request);
  else await finishAction(tx, id, request);
  const { endedAt } = await tx.get("action", action.id);
  if (isOnRound && endedAt && isOpenAction(action)) await closeIfDone(tx, lifecycle, action.incidentId, endedAt);
  return action;
}

/** What a crew has done is never refused for coming late. Its next job starts with the drive there. */
async function finishAsCrew(tx: Tx, who: Principal, ids: Id[], action: Action, request: Request): Promise<void> {
  const teamId = await teamWithJob(tx.db, await ownTeamIds(tx.db, who, request.observedAt), ids);
  if (!teamId) throw new Refusal("forbidden");
  if (!isOpenAction(action)) return;
  const assignments = await selectEntities(tx.db, "assignment").where({ actionId: action.id, endedAt: null });
  const own = assignments.find((assignment) => assignment.teamId === teamId);
  const observedAt = latest(
    tx.happenedAt(request.observedAt, "observedAt"),
    await lastChangeAt(tx.db, "action", action.id),
    own ? lastStepAt(own) : null,
  );
  if (assignments.every((assignment) => assignment === own))
    await finishAction(tx, action.id, { ...request, observedAt });
  else if (own) await reportStatus(tx, teamId, { status: "available", assignmentId: own.id, observedAt });
  else throw new Refusal("action-not-pending", { incidentId: action.incidentId });

  const { status, statusAt, assignmentId } = await tx.get("team", teamId);
  if (own && status === "assigned")
    await reportStatus(tx, teamId, { status: "en-route", assignmentId, observedAt: statusAt });
}

/** An incident stays open while it has an action, a GRIP level, a missing person, an open task, or anything that closing would end. */
async function closeIfDone(tx: Tx, lifecycle: EntityLifecycle, incidentId: Id, at: Instant): Promise<void> {
  const actions = await partsOf(tx.db, "action", incidentId);
  if (actions.some(isOpenAction) || (await tx.get("incident", incidentId)).gripLevel > 0) return;
  for (const name of PART_NAMES.filter((each) => ENTITIES[each].onClose === "end"))
    if (await tx.db(tableOf(name)).where({ incidentId, endedAt: null }).first("id")) return;
  if (await tx.db("persons").where({ incidentId, whereabouts: "missing", joinedToId: null }).first("id")) return;
  if (await tx.db("tasks").where({ incidentId, state: "open" }).first("id")) return;

  const closedAt = latest(
    at,
    await lastChangeAt(tx.db, "incident", incidentId),
    ...actions.map(({ endedAt }) => endedAt),
  );
  // A region can ask for a division first. The incident then waits in the queue for the desk to close it.
  await tx.db.raw("savepoint closing");
  await closeIncident(tx, lifecycle, incidentId, closedAt).catch(async (error) => {
    if (!(error instanceof Refusal)) throw error;
    await tx.db.raw("rollback to closing");
  });
}
