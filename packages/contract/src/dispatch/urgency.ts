import type { Lookups } from "../platform/lookups.ts";
import type { Call } from "./calls.ts";
import { activePriority, responsePlanOf } from "./response-plans.ts";

/** A priority up to this urgency is about danger. Whatever is beyond it is routine. */
export const LAST_URGENT = 1;

/** The lists from which a call's priority and services follow. */
export type PlanLists = Pick<Lookups, "call-types" | "action-kinds" | "priorities" | "team-types" | "scales">;

type Priorities = Pick<Lookups, "priorities">;

export const urgencyIn = ({ priorities }: Priorities, priority: string): number =>
  priorities.find(({ code }) => code === priority)?.urgency ?? Number.MAX_SAFE_INTEGER;

/** The priority that is as urgent as this one, among those that a kind of action takes. A tie goes to the more urgent. */
export function priorityLike(
  priority: string,
  kind: string,
  lists: Priorities & Pick<Lookups, "action-kinds">,
): string {
  const { defaultPriority = priority } = lists["action-kinds"].find(({ code }) => code === kind) ?? {};
  const scaleOf = (code: string) => lists.priorities.find((each) => each.code === code)?.scale;
  if (scaleOf(priority) === scaleOf(defaultPriority)) return priority;
  const gap = (urgency: number) => Math.abs(urgency - urgencyIn(lists, priority));
  const [nearest] = lists.priorities
    .filter(({ active, scale }) => active && scale === scaleOf(defaultPriority))
    .sort((a, b) => gap(a.urgency) - gap(b.urgency) || a.urgency - b.urgency);
  return nearest?.code ?? defaultPriority;
}

/** Nobody knows yet what a call without a type is about, so it counts as a fire would. */
function priorityOfUnknown(lists: Priorities): string | null {
  const urgent = lists.priorities.filter(({ active, urgency }) => active && urgency <= LAST_URGENT);
  return (urgent.findLast(({ scale }) => scale === "general") ?? urgent.at(-1))?.code ?? null;
}

/** What a call asks for: what a dispatcher has chosen for it, or else what the plan of its type does. */
export function responseOfCall(
  { type: ownType, prepared }: Pick<Call, "type" | "prepared">,
  lists: PlanLists,
): { priority: string | null; services: string[] } {
  const type = prepared?.type ?? ownType;
  const scale = prepared?.scale ?? lists.scales.find(({ active }) => active)?.code ?? null;
  const actions = (prepared?.actions?.length ? prepared.actions : responsePlanOf(type, scale, lists)).flatMap(
    ({ kind, priority }) => {
      const known = lists["action-kinds"].find(({ code }) => code === kind);
      return known
        ? { service: known.service, priority: priority ?? activePriority(known.defaultPriority, lists) }
        : [];
    },
  );
  const [mostUrgent] = actions.sort((a, b) => urgencyIn(lists, a.priority) - urgencyIn(lists, b.priority));
  return {
    priority: mostUrgent?.priority ?? (type ? null : priorityOfUnknown(lists)),
    services: [...new Set(actions.map(({ service }) => service))],
  };
}
