import { instantAt, type RequestOf } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { exerciseText } from "../texts/exercise-text.ts";
import type { Coordinator } from "./coordinator.ts";

const minutesAfter = (nowMs: number, minutes: number) => instantAt(nowMs + minutes * MINUTE_MS);

type Outcome = { decision: string; task: string; functionCode: string; dueMinutes: number; nextMinutes: number };

/** Ends a team's meeting with one decision, and the task that follows from it. */
export async function closeMeeting(
  { call, params, getIncident }: Coordinator,
  nowMs: number,
  team: string,
  outcome: Outcome,
) {
  const meetingId = (await getIncident()).meetings.find(
    (each) => each.team === team && each.heldAt && !each.endedAt,
  )?.id;
  if (!meetingId) return;
  const { id: decisionId } = await call("writeNote", {
    params,
    body: { kind: "decision", text: outcome.decision, meetingId },
  });
  const { task: title, functionCode, dueMinutes, nextMinutes } = outcome;
  await call("createTask", {
    params,
    body: { title, functionCode, dueAt: minutesAfter(nowMs, dueMinutes), decisionId, meetingId },
  });
  await call("endMeeting", { params: { id: meetingId }, body: { nextAt: minutesAfter(nowMs, nextMinutes) } });
}

export async function finishTasks({ call, getIncident }: Coordinator): Promise<void> {
  for (const { id, state } of (await getIncident()).tasks)
    if (state === "open") await call("finishTask", { params: { id }, body: {} });
}

export const giveTask = (
  { call, params }: Coordinator,
  nowMs: number,
  title: string,
  functionCode: string,
  minutes: number,
) => call("createTask", { params, body: { title, functionCode, dueAt: minutesAfter(nowMs, minutes) } });

export async function openSection(
  { call, params, getIncident }: Coordinator,
  body: RequestOf<"openSection">["body"],
  ...callSigns: string[]
) {
  const { id: sectionId } = await call("openSection", { params, body });
  const teamIds = (await getIncident()).assignments.flatMap(({ callSign, teamId, endedAt }) =>
    callSigns.includes(callSign) && !endedAt ? teamId : [],
  );
  if (teamIds.length > 0) await call("moveTeams", { params, body: { sectionId, teamIds } });
}

export async function askNeighbour({ call, params }: Coordinator, what: string, isGranted: boolean): Promise<void> {
  const { id } = await call("makeRequest", { params, body: { what, askedOf: exerciseText("request.neighbour") } });
  if (isGranted) await call("advanceRequest", { params: { id }, body: { state: "granted" } });
}

export async function writeForPress({ call, params }: Coordinator, text: string, isApproved: boolean): Promise<void> {
  const { id } = await call("writePressLine", { params, body: { text } });
  if (isApproved) await call("approvePressLine", { params: { id }, body: {} });
}
