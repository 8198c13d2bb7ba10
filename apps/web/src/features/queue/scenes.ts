import { type Action, groupBy, type Incident, isOpenAction, type World } from "@gripboard/contract";
import type { LookupIndex } from "../../server/lookups.ts";
import { CALL_COLOUR, NEUTRAL_COLOUR, priorityColour } from "../../ui/symbols.ts";
import type { Scene } from "../map/SceneLayer.tsx";
import { callRowsOf } from "./queue.ts";
import type { Selection } from "./selection.ts";
import { isUrgent, stagesIn } from "./stages.ts";

/**
 * The map markers for the queue. An incident takes the icon and colour of its most urgent action in the chosen service.
 */
export function scenesOf(
  world: World,
  lookups: LookupIndex,
  nowMs: number,
  selected: Selection,
  service?: string,
): Scene[] {
  const stageOf = stagesIn(world, lookups, nowMs);
  const waits = (action: Action) => stageOf(action) === "waiting";
  const actions = [...world.action.values()]
    .filter((action) => isOpenAction(action) && (!service || lookups.serviceOfKind(action.kind) === service))
    .sort(
      (a, b) => lookups.urgencyOf(a.priority) - lookups.urgencyOf(b.priority) || Number(waits(b)) - Number(waits(a)),
    );

  const byIncident = groupBy(actions, ({ incidentId }) => incidentId);

  const incidents = [...world.incident.values()].flatMap(({ id, location, roughRadiusM, gripLevel }): Scene[] => {
    const own = byIncident.get(id) ?? [];
    const [action] = own;
    const isSelected = id === selected.incident;
    if (!action && service && !isSelected) return [];
    const appearance = action
      ? { icon: lookups.serviceOfKind(action.kind), colour: priorityColour(lookups.urgencyOf(action.priority)) }
      : { icon: gripLevel > 0 ? "risk-object" : "available", colour: gripLevel > 0 ? CALL_COLOUR : NEUTRAL_COLOUR };
    const label = `#${id} ${action?.priority ?? ""}`.trim();
    return [
      { incidentId: id, location, roughRadiusM, label, ...appearance, waiting: own.some(waits), selected: isSelected },
    ];
  });

  const calls = callRowsOf(world, lookups).flatMap(({ call: { id, location }, urgency }): Scene[] => {
    const colour = isUrgent(urgency) ? priorityColour(urgency) : CALL_COLOUR;
    return location ? [{ ...callScene(location), colour, callId: id, selected: id === selected.call }] : [];
  });
  return [...incidents, ...calls];
}

export const callScene = (location: Scene["location"]): Scene => ({
  location,
  icon: "call",
  colour: CALL_COLOUR,
  label: "",
  waiting: true,
  selected: true,
});

export const closedScene = ({ id, location }: Incident): Scene => ({
  location,
  icon: "available",
  colour: NEUTRAL_COLOUR,
  label: `#${id}`,
  waiting: false,
  selected: true,
});
