import type { BodyOf, Id, Meeting } from "@gripboard/contract";
import { getOpenIncident } from "../../dispatch/incidents/queries.ts";
import { incidentAndTimeOf, incidentAndTimeSinceStart } from "../../dispatch/incidents/reporting.ts";
import { latest } from "../../platform/clock.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { chooseValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { convene } from "../grip/commands.ts";

const unended = (tx: Tx, incidentId: Id, team: string) =>
  partsOf(tx.db, "meeting", incidentId).where({ team, endedAt: null });

const addMeeting = (tx: Tx, fields: Pick<Meeting, "incidentId" | "team" | "plannedAt">, at = tx.now) =>
  tx.create("meeting", "meeting.planned", { ...fields, heldAt: null, endedAt: null, attendees: "" }, at);

export async function planMeeting(
  tx: Tx,
  id: Id,
  { team, plannedAt }: BodyOf<"planMeeting">,
  path = "plannedAt",
): Promise<Meeting> {
  const { id: incidentId } = await getOpenIncident(tx.db, id);
  await chooseValue(tx.db, "command-teams", team, "team");
  if (plannedAt <= tx.now) throw badField(path, "not-in-the-future");
  const [planned] = await unended(tx, incidentId, team).whereNull("heldAt");
  if (!planned) return addMeeting(tx, { incidentId, team, plannedAt });
  await tx.edit("meeting", "meeting.edited", planned, { plannedAt });
  return planned;
}

export async function startMeeting(
  tx: Tx,
  id: Id,
  { team, attendees, observedAt }: BodyOf<"startMeeting">,
): Promise<Meeting> {
  const { incident, at: heldAt } = await incidentAndTimeSinceStart(tx, id, observedAt);
  await chooseValue(tx.db, "command-teams", team, "team");
  const meetings = await unended(tx, incident.id, team);
  if (meetings.some((each) => each.heldAt)) throw new Refusal("meeting-in-progress");

  const [convening] = await partsOf(tx.db, "convening", incident.id).where({ team, convenedAt: null, endedAt: null });
  if (convening) await convene(tx, convening.id, latest(heldAt, convening.startedAt));
  // A meeting that is written up afterwards isn't the one that has been planned since.
  const [planned] = meetings;
  const wasPlanned = planned && ((await lastChangeAt(tx.db, "meeting", planned.id, "team")) ?? "") <= heldAt;
  const meeting = wasPlanned
    ? planned
    : await addMeeting(tx, { incidentId: incident.id, team, plannedAt: null }, heldAt);
  return tx.change("meeting", "meeting.started", meeting.id, { heldAt, attendees }, heldAt);
}

export async function endMeeting(tx: Tx, id: Id, { nextAt, observedAt }: BodyOf<"endMeeting">): Promise<void> {
  const { incidentId, team, heldAt, endedAt } = await tx.get("meeting", id);
  if (endedAt) throw new Refusal("already-ended");
  await incidentAndTimeOf(tx, incidentId, observedAt);
  const at = tx.happenedAfter(
    observedAt,
    notBefore(heldAt ?? (await lastChangeAt(tx.db, "meeting", id, "team")), "before-start"),
  );
  await tx.change("meeting", "meeting.ended", id, { endedAt: at }, at);
  if (nextAt) await planMeeting(tx, incidentId, { team, plannedAt: nextAt }, "nextAt");
}
