import { z } from "zod";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, paragraph } from "../platform/values.ts";
import { sample } from "./parts.ts";

export const noteKind = z.enum(["note", "decision", "work"]);

export const note = sample
  .extend({
    kind: noteKind,
    userId: id.nullable().describe("For a work note: the user whose work it is about"),
    text: z.string().optional(),
    meetingId: id.nullable().default(null).describe("For a decision: the meeting that took it"),
    team: z.string().nullable().default(null).describe("The command team of that meeting"),
  })
  .meta({ id: "Note" });
export type Note = z.infer<typeof note>;

export const noteEntity = defineEntity(note, {
  events: ["written", "moved"],
  picture: { list: "notes", withIncident: true },
  desks: "opened",
  phones: "involved",
  partners: { part: "decisions", where: { kind: "decision" } },
  fields: {
    author: PUBLIC_TEXT,
    team: codeFrom("command-teams"),
    text: { audience: "operational", retention: { eraseTo: "" } },
  },
  // Decisions are never erased, because they are the authority's own record of what it did.
  retention: { keepWhere: { kind: "decision" } },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

export const noteRoutes = {
  writeNote: {
    method: "POST",
    path: "/api/incidents/{id}/notes",
    summary: "Add a note, a decision or a note on someone's work to the log",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({
      kind: noteKind.default("note"),
      text: paragraph.min(1),
      userId: id.optional(),
      meetingId: id.optional(),
    }),
    status: 201,
    response: note,
  },
} satisfies Routes;
