import { BLOCKED_ROAD, type Client, instantAt, pointAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { routeBetween } from "../terrain.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import type { Callers } from "./callers.ts";
import type { Colleague } from "./colleague.ts";
import { SCRIPTS } from "./scripts.ts";

/** What is already going on when the user sits down, and how far the desk had got with each. */
const SCENES: { type: string; secondsAgo: number; reached: "sent" | "pending" | "unprocessed" }[] = [
  { type: "fall", secondsAgo: 360, reached: "sent" },
  { type: "fallen-tree", secondsAgo: 340, reached: "sent" },
  { type: "house-fire", secondsAgo: 260, reached: "sent" },
  { type: "collision-trapped", secondsAgo: 95, reached: "sent" },
  { type: "stroke", secondsAgo: 70, reached: "sent" },
  { type: "patient-transport", secondsAgo: 60, reached: "pending" },
  { type: "gas-leak", secondsAgo: 15, reached: "pending" },
  { type: "chest-pain", secondsAgo: 5, reached: "unprocessed" },
];

const TREE_CLEARED_MS = 20 * MINUTE_MS;
const CALL_TO_DISPATCH_MS = 20_000;

/** Enters the last few minutes with the times at which they would have happened. The crews then catch up. */
export async function stageOpening(
  client: Client,
  callers: Callers,
  colleague: Colleague,
  nowMs: number,
): Promise<void> {
  for (const { type, secondsAgo, reached } of SCENES) {
    const script = SCRIPTS.find((each) => each.type === type);
    const atMs = nowMs - secondsAgo * 1000;
    const call = script && (await callers.call(script, atMs));
    if (!call || reached === "unprocessed") continue;

    const incidentId = await colleague.take(call, instantAt(atMs));
    if (incidentId && reached === "sent") await colleague.send(incidentId, instantAt(atMs + CALL_TO_DISPATCH_MS));

    const here = type === "fallen-tree" && call.location?.coordinates;
    const [onRoad] = (here && (await routeBetween(client, here, here))?.geometry.coordinates) || [];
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
