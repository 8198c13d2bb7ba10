import type { BodyOf, Id, Instant, RoomNote } from "@gripboard/contract";
import { getUser } from "../../organisation/users/queries.ts";
import { latest } from "../../platform/clock.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { found, Refusal } from "../../platform/refusal.ts";

async function newNote(tx: Tx, { regionId, observedAt }: Pick<BodyOf<"writeRoomNote">, "regionId" | "observedAt">) {
  if (regionId) found(await tx.db("regions").where({ id: regionId }).first("id"), "region");
  return {
    regionId: regionId ?? null,
    author: (await tx.author()).author,
    observedAt: tx.happenedAt(observedAt, "observedAt"),
    text: "",
    remindAt: null,
    doneAt: null,
    doneBy: null,
    handover: null,
  };
}

export async function writeRoomNote(tx: Tx, request: BodyOf<"writeRoomNote">): Promise<RoomNote> {
  const note = { ...(await newNote(tx, request)), text: request.text, remindAt: request.remindAt ?? null };
  return tx.create("roomNote", "roomNote.written", note, note.observedAt);
}

export async function moveReminder(tx: Tx, id: Id, remindAt: Instant | null): Promise<RoomNote> {
  const note = await tx.get("roomNote", id);
  if (note.doneAt) throw new Refusal("already-ended");
  await tx.edit("roomNote", "roomNote.edited", note, { remindAt });
  return note;
}

export async function finishRoomNote(tx: Tx, id: Id, observedAt?: Instant): Promise<RoomNote> {
  const note = await tx.get("roomNote", id);
  if (note.doneAt) return note;
  const doneAt = tx.happenedAfter(observedAt, notBefore(note.observedAt, "before-start"));
  return tx.change("roomNote", "roomNote.done", id, { doneAt, doneBy: (await tx.author()).author }, doneAt);
}

/** Only what the new dispatcher was shown becomes theirs. An incident that has come since stays with the one who leaves. */
export async function acceptHandover(tx: Tx, request: BodyOf<"acceptHandover">): Promise<RoomNote> {
  const { incidentIds, noteIds, fromId } = request;
  const note = await newNote(tx, request);
  const at = note.observedAt;
  const from = fromId ? await getUser(tx.db, fromId) : undefined;
  const theirs = await selectEntities(tx.db, "incident")
    .where({ state: "open", dispatcherId: fromId ?? 0 })
    .whereRaw("id = any(?)", [incidentIds]);
  const changes = { dispatcherId: tx.sender.userId, dispatcher: note.author };
  await tx.changeAll("incident", "incident.handed", theirs, changes, ({ startedAt }) => latest(at, startedAt));
  const handover = { from: from?.name ?? null, incidentIds, noteIds };
  return tx.create("roomNote", "roomNote.written", { ...note, doneAt: at, doneBy: note.author, handover }, at);
}
