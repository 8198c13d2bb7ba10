import { z } from "zod";
import { period } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { errorText } from "../platform/messages/field-errors.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant, name, paragraph, text, timeTravel } from "../platform/values.ts";

export const linkKind = z.enum([
  "person",
  "team",
  "vehicle",
  "supply",
  "hospital",
  "shelter",
  "organisation",
  "assessment",
  "document",
  "feed",
]);
export type LinkKind = z.infer<typeof linkKind>;

export const link = period
  .extend({
    kind: linkKind,
    name: z.string().describe("The name of the linked item at the time of linking"),
    userId: id.nullable(),
    teamId: id.nullable(),
    vehicleId: id.nullable(),
    placeId: id.nullable(),
    documentId: id.nullable(),
    processId: id.nullable().describe("The process that a person is involved in"),
    role: z.string().nullable(),
    quantity: z.number().nullable(),
    unit: z.string().nullable(),
    url: z.string().nullable().optional(),
    note: z.string().nullable().optional(),
  })
  .meta({ id: "Link" });
export type Link = z.infer<typeof link>;

export const linkEntity = defineEntity(link, {
  events: ["made", "edited", "ended", "moved"],
  picture: { list: "links", withIncident: true },
  desks: "region",
  phones: "involved",
  fields: {
    name: PUBLIC_TEXT,
    role: PUBLIC_TEXT,
    unit: PUBLIC_TEXT,
    url: { audience: "operational", retention: { eraseTo: null } },
    note: { audience: "operational", retention: { eraseTo: null } },
  },
  // A file's name can say as much as the file, which these readers may not open.
  placeholders: { where: { kind: "document" }, values: { name: "Document" } },
  onMerge: "custom",
  onClose: "end",
  onReopen: "stay",
  onDisband: "end",
});

export const MAX_DOCUMENT_BYTES = 20 * 2 ** 20;

const details = {
  role: name.nullable(),
  quantity: z.number().min(0, errorText("negative")).max(1e12).nullable(),
  unit: text(30).nullable(),
  note: paragraph.nullable(),
};

const newLink = backdating
  .extend({ ...details, endedAt: instant.describe("For a period that is already over") })
  .partial();

const url = text(2000).pipe(z.url({ protocol: /^https?$/, error: errorText("expected-web-address") }));

const hours = z.number().describe("Person-hours. Overlapping links and assignments of one person count once");

const hoursWorked = z.object({
  people: z.array(z.object({ userId: id, name: z.string(), departmentId: id.nullable(), hours })),
  departments: z.array(
    z.object({
      departmentId: id.nullable(),
      name: z.string().nullable(),
      hours,
      unnamedHours: z.number().describe("The part of `hours` that was worked by team members who aren't users"),
    }),
  ),
});
export type HoursWorked = z.infer<typeof hoursWorked>;

export const linkRoutes = {
  createLink: {
    method: "POST",
    path: "/api/incidents/{id}/links",
    summary:
      "Link a person, team or resource to an incident. One that returns after its link has ended gets a new link",
    permission: "coordinate",
    params: idInPath,
    body: z.discriminatedUnion("kind", [
      newLink.extend({ kind: z.literal("person"), userId: id, processId: id.nullish() }),
      newLink.extend({ kind: z.literal("team"), teamId: id }),
      newLink.extend({ kind: z.literal("vehicle"), vehicleId: id }),
      newLink.extend({ kind: z.enum(["hospital", "shelter"]), placeId: id.optional(), name: name.optional() }),
      newLink.extend({ kind: z.literal("supply"), name, quantity: details.quantity.unwrap() }),
      newLink.extend({ kind: z.enum(["organisation", "assessment"]), name }),
      newLink.extend({ kind: z.literal("document"), documentId: id }),
      newLink.extend({ kind: z.literal("feed"), name, url }),
    ]),
    status: 201,
    response: link,
  },
  editLink: {
    method: "PATCH",
    path: "/api/links/{id}",
    summary: "Change a link's role, quantity or note",
    permission: "coordinate",
    params: idInPath,
    body: backdating.extend(details).partial(),
    response: link,
  },
  endLink: {
    method: "POST",
    path: "/api/links/{id}/end",
    summary: "End a link. It stays in the incident's history",
    permission: "coordinate",
    params: idInPath,
    body: backdating.default({}),
    response: link,
  },
  uploadDocument: {
    method: "POST",
    path: "/api/incidents/{id}/documents",
    summary: "Store a file of up to 20 MB, and link it to an incident",
    permission: "coordinate",
    params: idInPath,
    query: z.object({ name: name.describe("The name of the file") }),
    upload: true,
    status: 201,
    response: link,
  },
  getDocument: {
    method: "GET",
    path: "/api/documents/{id}",
    recordedAs: "export",
    summary: "Download a document. Only those who may see its incident's private details have access",
    permission: "read",
    params: idInPath,
    produces: "application/octet-stream",
    response: z.void(),
  },
  getHours: {
    method: "GET",
    path: "/api/incidents/{id}/hours",
    summary: "The hours worked on an incident until now or an instant, from its links and assignments",
    permission: "read",
    params: idInPath,
    query: timeTravel,
    response: hoursWorked,
  },
} satisfies Routes;
