/* Commands for many actions at once. Each leaves alone those that it doesn't fit, which a colleague may have dealt with. */
import {
  type Action,
  type BodyOf,
  type EventOf,
  groupBy,
  type Id,
  type Instant,
  isOpenAction,
  MAX_NEED,
  priorityLike,
  urgencyIn,
} from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { loadPlanLists } from "../response-plans/queries.ts";
import { carryOnRounds } from "../rounds/carry-on.ts";
import { getActions, getOpenAction, NOT_HELD } from "./queries.ts";

const isPending = ({ state }: Action) => state === "pending";

/** Actions that get the same changes are changed together. */
async function changeEach(
  tx: Tx,
  event: EventOf<"action">,
  actions: Action[],
  changesOf: (action: Action) => Partial<Action>,
  at: Instant,
): Promise<void> {
  for (const alike of groupBy(actions, (action) => JSON.stringify(changesOf(action))).values())
    await tx.changeAll("action", event, alike, changesOf(alike[0]), ({ raisedAt }) => latest(at, raisedAt));
}

export async function holdAction(tx: Tx, id: Id, request: BodyOf<"holdAction">): Promise<Action> {
  const action = await getOpenAction(tx.db, id);
  if (!isPending(action)) throw new Refusal("action-not-pending", { incidentId: action.incidentId });
  await holdActions(tx, { ...request, actionIds: [action.id] });
  return action;
}

export async function holdActions(tx: Tx, { actionIds, reason, until, observedAt }: BodyOf<"holdActions">) {
  const at = tx.happenedAt(observedAt, "observedAt");
  if (until && until <= at) throw badField("until", "hold-ends-too-soon");
  const actions = (await getActions(tx.db, actionIds)).filter(isPending);
  await changeEach(
    tx,
    "action.held",
    actions,
    () => ({ heldAt: at, heldUntil: until ?? null, holdReason: reason }),
    at,
  );
  await carryOnRounds(tx, { actionIds: actions.map(({ id }) => id) }, at);
}

export async function releaseActions(tx: Tx, actions: Action[], at: Instant): Promise<void> {
  const held = actions.filter((action) => isOpenAction(action) && action.heldAt);
  await tx.changeAll("action", "action.released", held, NOT_HELD, ({ heldAt }) => latest(at, heldAt));
}

export async function prioritiseActions(tx: Tx, { actionIds, priority, observedAt }: BodyOf<"prioritiseActions">) {
  await chooseValue(tx.db, "priorities", priority, "priority");
  const lists = await loadPlanLists(tx.db);
  const priorityFor = ({ kind }: Action) => priorityLike(priority, kind, lists);
  const actions = (await getActions(tx.db, actionIds)).filter(
    (action) => isOpenAction(action) && action.priority !== priorityFor(action),
  );
  function changesOf(action: Action): Partial<Action> {
    const isMoreUrgent = urgencyIn(lists, priorityFor(action)) < urgencyIn(lists, action.priority);
    return { priority: priorityFor(action), ...(isMoreUrgent && action.heldAt && NOT_HELD) };
  }
  await changeEach(tx, "action.edited", actions, changesOf, tx.happenedAt(observedAt, "observedAt"));
}

/** They ask for as many teams as before: of `teamType`, or else of the service's usual type. */
export async function giveToService(tx: Tx, actions: Action[], service: string, at: Instant, teamType?: string) {
  const lists = await loadPlanLists(tx.db);
  const kinds = lists["action-kinds"].filter((kind) => kind.service === service);
  const others = actions.filter((action) => isPending(action) && !kinds.some(({ code }) => code === action.kind));
  if (others.length === 0) return;
  const usualKind = kinds.find(({ active }) => active);
  if (!usualKind) throw badField("service", "service-has-no-actions");
  const type =
    teamType ?? lists["team-types"].find((each) => each.active && each.firstResponse && each.service === service)?.code;

  const changesOf = (action: Action): Partial<Action> => {
    const kind = kinds.find(({ code, active }) => active && code === action.formerKind) ?? usualKind;
    const count = Math.min(
      MAX_NEED,
      action.needs.reduce((sum, need) => sum + need.count, 0),
    );
    return {
      kind: kind.code,
      formerKind: kind.code === action.formerKind ? null : (action.formerKind ?? action.kind),
      priority: priorityLike(action.priority, kind.code, lists),
      needs: type && count > 0 ? [{ type, count }] : [],
    };
  };
  await changeEach(tx, "action.transferred", others, changesOf, at);
}

export async function transferActions(tx: Tx, { actionIds, service, observedAt }: BodyOf<"transferActions">) {
  await chooseValue(tx.db, "services", service, "service");
  const at = tx.happenedAt(observedAt, "observedAt");
  const actions = await getActions(tx.db, actionIds);
  await giveToService(tx, actions, service, at);
  await carryOnRounds(tx, { actionIds: actions.map(({ id }) => id) }, at);
}
