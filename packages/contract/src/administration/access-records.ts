import { z } from "zod";
import { privateAudience } from "../platform/entity.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { code, id, idInPath, instant, listOf, paging, text } from "../platform/values.ts";
import { recordedBetween } from "./audit.ts";

export const accessKind = z.enum(["sign-in", "failure", "opened", "listed", "watched", "export", "emergency"]);

export const accessRecord = z
  .object({
    id: z.number(),
    at: instant,
    kind: accessKind.describe(
      "`opened` is one incident or call, `listed` is several, and `watched` is a picture, replay, search or feed",
    ),
    userId: id.nullable(),
    user: z.string().nullable(),
    token: z.string().nullable().describe("The name of the token that was used"),
    address: z.string().nullable(),
    what: z.string().nullable().describe("The way of signing in, the reason for a failure, or the route or export"),
    incidentIds: z.array(id),
    callIds: z.array(id).describe("The calls that belonged to no incident"),
    audiences: z.array(privateAudience).describe("The kinds of details that were given"),
    reason: z.string().nullable().describe("What the user gave for access in an emergency"),
  })
  .meta({ id: "AccessRecord" });
export type AccessRecord = z.infer<typeof accessRecord>;

export const EMERGENCY_ACCESS_MINUTES = 60;

const subject = { incidentId: id.optional(), callId: id.optional() };
const hasOneSubject = ({ incidentId, callId }: { incidentId?: number; callId?: number }) => !incidentId !== !callId;
const ONE_SUBJECT = { path: ["incidentId"], error: errorText("incident-or-call") };

export const accessRecordRoutes = {
  listAccessRecords: {
    method: "GET",
    path: "/api/access-records",
    summary: "Sign-ins, failures, exports, and who was given whose details, the newest first",
    permission: "administer",
    query: paging
      .extend({
        userId: idInPath.shape.id.optional(),
        incidentId: idInPath.shape.id.optional(),
        kind: accessKind.optional(),
        ...recordedBetween,
      })
      .strict(),
    response: listOf(accessRecord),
  },
  recordOpening: {
    method: "POST",
    path: "/api/access-records/openings",
    summary: "Say that a screen has opened an incident or a call that it already had from the live feed",
    permission: "read",
    body: z.strictObject(subject).refine(hasOneSubject, ONE_SUBJECT),
    response: z.object({}),
  },
  recordExport: {
    method: "POST",
    path: "/api/access-records/exports",
    summary: "Say that a screen has saved or printed something",
    permission: "read",
    body: z.strictObject({ what: code, incidentId: id.optional() }),
    response: z.object({}),
  },
  openInEmergency: {
    method: "POST",
    path: "/api/emergency-access",
    summary: "Read for an hour the details of one incident or call that are closed to your service",
    permission: "report",
    body: z.strictObject({ ...subject, reason: text(500).min(1) }).refine(hasOneSubject, ONE_SUBJECT),
    status: 201,
    response: z.object({ id, until: instant }),
  },
} satisfies Routes;
