import { BLOCKED_ROAD, type Client, instantAt, pointAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { routeBetween } from "../map-queries.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import { CALL_SCRIPTS } from "./call-scripts.ts";
import type { Callers } from "./callers.ts";
import type { Colleague } from "./colleague.ts";

/** These incidents are under way when the exercise opens. `progress` is how far the desk has got with each. */
const OPENING_INCIDENTS: { type: string; secondsAgo: number; progress: "sent" | "pending" | "unprocessed" }[] = [
  { type: "fall", secondsAgo: 360, progress: "sent" },
  { type: "fallen-tree", secondsAgo: 340, progress: "sent" },
  { type: "house-fire", secondsAgo: 260, progress: "sent" },
  { type: "collision-trapped", secondsAgo: 95, progress: "sent" },
  { type: "stroke", secondsAgo: 70, progress: "sent" },
  { type: "patient-transport", secondsAgo: 60, progress: "pending" },
  { type: "gas-leak", secondsAgo: 15, progress: "pending" },
  { type: "chest-pain", secondsAgo: 5, progress: "unprocessed" },
];

const TREE_CLEARED_MS = 20 * MINUTE_MS;
const CALL_TO_DISPATCH_MS = 20_000;

/** Enters the calls of the last few minutes, backdated. The crews then catch up on their drives. */
export async function createOpeningIncidents(
  client: Client,
  callers: Callers,
  colleague: Colleague,
  nowMs: number,
): Promise<void> {
  for (const { type, secondsAgo, progress } of OPENING_INCIDENTS) {
    const script = CALL_SCRIPTS.find((each) => each.type === type);
    const atMs = nowMs - secondsAgo * 1000;
    const call = script && (await callers.startScript(script, atMs));
    if (!call || progress === "unprocessed") continue;

    const incidentId = await colleague.handleCall(call, instantAt(atMs));
    if (incidentId && progress === "sent") await colleague.dispatch(incidentId, instantAt(atMs + CALL_TO_DISPATCH_MS));

    const treePosition = type === "fallen-tree" && call.location?.coordinates;
    const [onRoad] =
      (treePosition && (await routeBetween(client, treePosition, treePosition))?.geometry.coordinates) || [];
    if (!onRoad) continue;
    const times = { observedAt: instantAt(atMs), endsAt: instantAt(nowMs + TREE_CLEARED_MS) };
    const closure = {
      type: BLOCKED_ROAD,
      geometry: pointAt(onRoad),
      label: exerciseText("drawing.fallenTree"),
      incidentId,
    };
    await client.call("createDrawing", { body: { ...closure, ...times } });
  }
}
