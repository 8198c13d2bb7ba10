import type { Callers } from "./callers.ts";
import type { Colleague } from "./colleague.ts";
import { SCRIPTS } from "./scripts.ts";
import { instantAt } from "./stage.ts";

/** What is already going on when the user sits down, and how far the desk had got with each. */
const SCENES: { type: string; secondsAgo: number; reached: "sent" | "pending" | "unprocessed" }[] = [
  { type: "fall", secondsAgo: 300, reached: "sent" },
  { type: "fallen-tree", secondsAgo: 280, reached: "sent" },
  { type: "house-fire", secondsAgo: 200, reached: "sent" },
  { type: "collision-trapped", secondsAgo: 45, reached: "sent" },
  { type: "stroke", secondsAgo: 30, reached: "sent" },
  { type: "gas-leak", secondsAgo: 15, reached: "pending" },
  { type: "chest-pain", secondsAgo: 5, reached: "unprocessed" },
];

const CALL_TO_DISPATCH_MS = 20_000;

/** Enters the last few minutes with the times at which they would have happened. The crews then catch up. */
export async function stageOpening(callers: Callers, colleague: Colleague, nowMs: number): Promise<void> {
  for (const { type, secondsAgo, reached } of SCENES) {
    const script = SCRIPTS.find((each) => each.type === type);
    const atMs = nowMs - secondsAgo * 1000;
    const call = script && (await callers.call(script, atMs));
    if (!call || reached === "unprocessed") continue;

    const incident = await colleague.take(call, instantAt(atMs));
    if (reached === "pending") continue;
    for (const action of incident?.actions ?? []) await colleague.send(action, instantAt(atMs + CALL_TO_DISPATCH_MS));
  }
}
