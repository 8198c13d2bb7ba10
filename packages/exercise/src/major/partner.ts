import { allPages, instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { exerciseUsername } from "../setup/users.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import type { Coordinator } from "./coordinator.ts";

/** The water board is called in for the water that runs off the fire, and gets a task and a part of the picture. */
export async function inviteWaterBoard({ call, params }: Coordinator, nowMs: number): Promise<void> {
  const users = await allPages((query) => call("listUsers", { query }));
  const userId = users.find(({ username }) => username === exerciseUsername("partner"))?.id;
  if (!userId) return;
  await call("invitePartner", { params, body: { userId, parts: ["map", "picture", "decisions", "tasks"] } });
  const text = exerciseText("briefing.waterBoard");
  await call("writeBriefing", { params, body: { part: "partner", partnerId: userId, text } });
  const dueAt = instantAt(nowMs + 90 * MINUTE_MS);
  await call("createTask", { params, body: { title: exerciseText("task.sampleDitch"), ownerId: userId, dueAt } });
}
