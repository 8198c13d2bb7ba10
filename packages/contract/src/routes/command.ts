import { z } from "zod";
import { briefing, briefingPart, classification, convening, note, noteKind, process } from "../command.ts";
import { incident } from "../entities.ts";
import { backdating, code, id, idInPath, instant, paragraph, text } from "../values.ts";
import type { Routes } from "./route.ts";

const reason = text(2000).min(1, "Say why");

const departmentIds = z.array(id).min(1, "Name at least one department").max(50);

const bookmark = z.object({ briefingId: id.nullable().describe("The newest version that you have seen") });

export const commandRoutes = {
  setGrip: {
    method: "POST",
    path: "/api/incidents/{id}/grip",
    summary: "Scale up or down. The command teams of the level are called, and the others stood down",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ level: z.int().min(0).max(5), reason }),
    status: 201,
    response: classification,
  },
  setDisasterType: {
    method: "POST",
    path: "/api/incidents/{id}/disaster-type",
    summary: "Say what type or subtype of disaster it is",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ disasterType: code, reason }),
    status: 201,
    response: classification,
  },
  setParticulars: {
    method: "POST",
    path: "/api/incidents/{id}/particulars",
    summary: "Fill in fields of `disaster-fields`. Null empties one, and those left out stay as they are",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ values: z.record(code, z.union([text(500), z.number(), z.boolean(), z.null()])) }),
    response: incident.pick({ particulars: true }),
  },
  convene: {
    method: "POST",
    path: "/api/convenings/{id}/convene",
    summary: "Record when a command team convened, or correct that time",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    response: convening,
  },
  startProcess: {
    method: "POST",
    path: "/api/incidents/{id}/processes",
    summary: "Start one of the 25 processes, or start it again",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      code,
      departmentIds: departmentIds
        .optional()
        .describe("By default the nearest one of the service that leads its cluster"),
      endedAt: instant.optional().describe("For a period that is already over"),
    }),
    status: 201,
    response: process,
  },
  editProcess: {
    method: "PATCH",
    path: "/api/processes/{id}",
    summary: "Change the departments that are responsible for a process",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({ departmentIds }),
    response: process,
  },
  endProcess: {
    method: "POST",
    path: "/api/processes/{id}/end",
    summary: "End a process, and the involvement of its people",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    response: process,
  },
  writeNote: {
    method: "POST",
    path: "/api/incidents/{id}/notes",
    summary: "Add a note, a decision or a note on someone's work to the log",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ kind: noteKind.default("note"), text: paragraph.min(1), userId: id.optional() }),
    status: 201,
    response: note,
  },
  writeBriefing: {
    method: "POST",
    path: "/api/incidents/{id}/briefings",
    summary: "Write a new version of one part of the written picture",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend({
      part: briefingPart,
      text: paragraph,
      basedOnId: id
        .nullish()
        .describe("The version that was edited, or null for none. Refused if there is a newer one"),
    }),
    status: 201,
    response: briefing,
  },
  getBookmark: {
    method: "GET",
    path: "/api/incidents/{id}/bookmark",
    summary: "How far you have read the written picture",
    permission: "read",
    params: idInPath,
    response: bookmark,
  },
  setBookmark: {
    method: "PUT",
    path: "/api/incidents/{id}/bookmark",
    summary: "Say how far you have read the written picture. It never goes back",
    permission: "own-account",
    params: idInPath,
    body: z.strictObject({ briefingId: id }),
    response: bookmark,
  },
} satisfies Routes;
