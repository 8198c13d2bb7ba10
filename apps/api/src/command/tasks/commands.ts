import { type BodyOf, type Id, type Instant, instantAt, type Task } from "@gripboard/contract";
import { incidentAndTimeOf, incidentAndTimeSinceStart } from "../../dispatch/incidents/reporting.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";

type Request = BodyOf<"editTask">;

/** Checks what a request refers to. Naming one kind of owner clears the others. */
async function checked(tx: Tx, incidentId: Id, { observedAt: _, ...fields }: Request) {
  const { ownerId = null, functionCode = null, departmentId = null, decisionId } = fields;
  const owners = [ownerId, functionCode, departmentId].filter(Boolean).length;
  if (owners > 1) throw badField("ownerId", "one-owner");
  if (functionCode) await chooseValue(tx.db, "functions", functionCode, "functionCode");
  const decision = decisionId && (await tx.get("note", decisionId));
  if (decision && decision.kind !== "decision") throw badField("decisionId", "not-a-decision");
  if (decision && decision.incidentId !== incidentId) throw badField("decisionId", "other-incident");
  return { ...fields, ...(owners > 0 && { ownerId, functionCode, departmentId }) };
}

export async function createTask(
  tx: Tx,
  id: Id,
  { meetingId = null, ...request }: BodyOf<"createTask">,
): Promise<Task> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, request.observedAt);
  if (meetingId && (await tx.get("meeting", meetingId)).incidentId !== incident.id)
    throw badField("meetingId", "other-incident");
  const fields = { ...(await checked(tx, incident.id, request)), meetingId, incidentId: incident.id, createdAt: at };
  return tx.create("task", "task.made", { ...fields, state: "open" }, at);
}

export async function addChecklistItems(
  tx: Tx,
  id: Id,
  { codes, observedAt }: BodyOf<"addChecklistItems">,
): Promise<number> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  const taken = new Set((await partsOf(tx.db, "task", incident.id)).map(({ checklistItem }) => checklistItem));
  const fresh = [...new Set(codes)].filter((code) => !taken.has(code));
  for (const checklistItem of fresh) {
    const { labels, functionCode, dueSeconds } = await chooseValue(tx.db, "checklist-items", checklistItem, "codes");
    const dueAt = dueSeconds ? instantAt(Date.parse(at) + dueSeconds * 1000) : null;
    const fields = { incidentId: incident.id, title: labels.en, checklistItem, functionCode, dueAt, createdAt: at };
    await tx.create("task", "task.made", { ...fields, state: "open" }, at);
  }
  return fresh.length;
}

async function timeOfChange(tx: Tx, task: Task, observedAt: Instant | undefined): Promise<Instant> {
  await incidentAndTimeOf(tx, task.incidentId, observedAt);
  return tx.happenedAfter(observedAt, notBefore(task.createdAt, "before-start"));
}

/** A new deadline or owner gets a reminder of its own. */
export async function editTask(tx: Tx, id: Id, request: Request): Promise<void> {
  const task = await tx.get("task", id);
  const edits = await checked(tx, task.incidentId, request);
  const isNew = (["dueAt", "ownerId", "functionCode", "departmentId"] as const).some(
    (field) => edits[field] !== undefined && edits[field] !== task[field],
  );
  const at = await timeOfChange(tx, task, request.observedAt);
  await tx.edit("task", "task.edited", task, { ...edits, ...(isNew && { remindedAt: null }) }, at);
}

export async function finishTask(tx: Tx, id: Id, { state = "done", observedAt }: BodyOf<"finishTask">): Promise<void> {
  const task = await tx.get("task", id);
  if (task.state === state) return;
  if (task.state !== "open") throw new Refusal("already-ended");
  const finishedAt = await timeOfChange(tx, task, observedAt);
  await tx.change("task", "task.finished", id, { state, finishedAt }, finishedAt);
}

export async function reopenTask(tx: Tx, id: Id, { observedAt }: BodyOf<"reopenTask">): Promise<void> {
  const task = await tx.get("task", id);
  await tx.edit(
    "task",
    "task.reopened",
    task,
    { state: "open", finishedAt: null },
    await timeOfChange(tx, task, observedAt),
  );
}
