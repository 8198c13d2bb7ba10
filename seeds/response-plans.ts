import type { Need, PlannedAction } from "@gripboard/contract";
import { values } from "./value.ts";

export const scales = values([
  ["small", "Small"],
  ["medium", "Medium"],
  ["large", "Large"],
  ["very-large", "Very large"],
]);

/** The priority of each kind of action, and a specialist that the fire brigade brings from the start. */
export type PlanSeed = [priorities: Record<string, string>, specialist?: string];

const AMBULANCES = { ambulance: [1, 2, 4, 6] };

/** How many teams of each type a kind of action takes, at each of the four scales. */
const TEAMS: Record<string, Record<string, number[]>> = {
  fire: { pump: [1, 2, 3, 4], "duty-officer": [0, 1, 1, 1] },
  "medical-home": AMBULANCES,
  "medical-road": AMBULANCES,
  police: { "police-car": [1, 2, 3, 4] },
  "civil-defence": { "civil-defence-crew": [1, 2, 3, 4] },
};

/** These plans are starting points for each region to edit. They are not any region's real plans. */
export function plansFrom(...[priorities, specialist]: PlanSeed): Record<string, PlannedAction[]> {
  const needsOf = (kind: string, scaleIndex: number): Need[] =>
    Object.entries({ ...TEAMS[kind], ...(kind === "fire" && specialist && { [specialist]: [1, 1, 1, 2] }) })
      .map(([type, counts]) => ({ type, count: counts[scaleIndex] ?? 0 }))
      .filter(({ count }) => count > 0);
  const planAt = (scaleIndex: number) =>
    Object.entries(priorities).map(([kind, priority]) => ({ kind, priority, needs: needsOf(kind, scaleIndex) }));
  return Object.fromEntries(scales.map(({ code }, scaleIndex) => [code, planAt(scaleIndex)]));
}
