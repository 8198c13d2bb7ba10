import type { Lookups } from "../platform/lookups.ts";
import type { PlannedAction } from "../platform/response-plans.ts";

type Lists = Pick<Lookups, "call-types" | "action-kinds" | "priorities" | "team-types">;

/** A retired priority gives way to the nearest active one of its scale, and of two as near to the more urgent one. */
export function activePriority(code: string, { priorities }: Pick<Lists, "priorities">): string {
  const wanted = priorities.find((each) => each.code === code);
  if (!wanted || wanted.active) return code;
  const gap = ({ urgency }: typeof wanted) => Math.abs(urgency - wanted.urgency);
  const [nearest] = priorities
    .filter(({ active, scale }) => active && scale === wanted.scale)
    .sort((a, b) => gap(a) - gap(b) || a.urgency - b.urgency);
  return nearest?.code ?? code;
}

/** The response plan for a call type at a scale. Retired values are left out, so that the rest can still be dispatched. */
export function responsePlanOf(type: string | null, scale: string | null, lists: Lists): PlannedAction[] {
  const isActive = (list: "action-kinds" | "team-types", code: string) =>
    lists[list].some((value) => value.code === code && value.active);
  const plan = lists["call-types"].find(({ code }) => code === type)?.plans[scale ?? ""] ?? [];
  return plan
    .filter(({ kind }) => isActive("action-kinds", kind))
    .map(({ kind, priority, needs }) => ({
      kind,
      priority: activePriority(priority, lists),
      needs: needs.filter((need) => isActive("team-types", need.type)),
    }));
}
