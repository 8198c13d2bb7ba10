import type { BodyOf, Id, Note } from "@gripboard/contract";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";
import { incidentAndTimeOf, sampleOf } from "../incidents/reporting.ts";

export async function writeNote(tx: Tx, id: Id, { kind, text, ...request }: BodyOf<"writeNote">): Promise<Note> {
  const { incident, at } = await incidentAndTimeOf(tx, id, request.observedAt);
  if (request.userId && kind !== "work") throw badField("userId", "only-work-note-has-person");
  const userId = kind === "work" ? (request.userId ?? (await tx.author()).authorId) : null;
  const meeting = request.meetingId ? await tx.get("meeting", request.meetingId) : undefined;
  if (meeting && meeting.incidentId !== incident.id) throw badField("meetingId", "other-incident");
  const fields = { kind, text, userId, meetingId: meeting?.id ?? null, team: meeting?.team ?? null };
  return tx.create("note", "note.written", { ...(await sampleOf(tx, incident, at)), ...fields }, at);
}
