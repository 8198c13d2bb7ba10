import { z } from "zod";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, inRegion, instant, listOf, paging, paragraph } from "../platform/values.ts";

export const roomNote = z
  .object({
    id,
    regionId: id.nullable().describe("The region whose desks it is for, or null for all"),
    author: z.string().nullable(),
    observedAt: instant,
    text: z.string().optional(),
    remindAt: instant.nullable(),
    doneAt: instant.nullable().describe("Until then it is handed over from shift to shift"),
    doneBy: z.string().nullable(),
    handover: z
      .object({ from: z.string().nullable(), incidentIds: z.array(id), noteIds: z.array(id) })
      .nullable()
      .describe("Set where the author accepted a shift: from whom, and what was open"),
  })
  .meta({ id: "RoomNote" });
export type RoomNote = z.infer<typeof roomNote>;

export const roomNoteEntity = defineEntity(roomNote, {
  events: ["written", "edited", "done"],
  picture: { list: "roomNotes", withIncident: false, lifespan: { from: "observedAt", while: { doneAt: null } } },
  desks: "all",
  phones: "involved",
  fields: {
    author: PUBLIC_TEXT,
    text: { audience: "operational", retention: { eraseTo: "" } },
    doneBy: PUBLIC_TEXT,
    handover: PUBLIC_TEXT,
  },
  retention: { alsoWhere: { values: {}, since: "doneAt" } },
  onMerge: "stay",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

const shownIds = z.array(id).max(10_000).default([]);

export const roomLogRoutes = {
  writeRoomNote: {
    method: "POST",
    path: "/api/room-notes",
    summary: "Write in the room log, which holds what belongs to no incident. With `remindAt`, the desks ring then",
    permission: "dispatch",
    body: backdating.extend({ text: paragraph.min(1), remindAt: instant.nullish(), regionId: id.nullish() }),
    status: 201,
    response: roomNote,
  },
  listRoomNotes: {
    method: "GET",
    path: "/api/room-notes",
    summary: "The room log with its hand-overs, the newest first",
    permission: "read-desk",
    query: paging.extend(inRegion.shape),
    response: listOf(roomNote),
  },
  moveReminder: {
    method: "PATCH",
    path: "/api/room-notes/{id}",
    summary: "Change when an open note rings",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ remindAt: instant.nullable() }),
    response: roomNote,
  },
  finishRoomNote: {
    method: "POST",
    path: "/api/room-notes/{id}/finish",
    summary: "Tick a note off. It stays in the log",
    permission: "dispatch",
    params: idInPath,
    body: backdating.default({}),
    response: roomNote,
  },
  acceptHandover: {
    method: "POST",
    path: "/api/handovers",
    summary: "Record that you have accepted a shift, with the incidents and notes that you were shown",
    permission: "dispatch",
    body: backdating.extend({
      incidentIds: shownIds,
      noteIds: shownIds,
      fromId: id.nullish().describe("The dispatcher who leaves. You get those of the incidents that are theirs"),
      regionId: id.nullish(),
    }),
    status: 201,
    response: roomNote,
  },
} satisfies Routes;
