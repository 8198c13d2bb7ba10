import { z } from "zod";
import { period } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { invitationPart } from "../platform/roles.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant } from "../platform/values.ts";

export const invitation = period
  .extend({
    userId: id,
    name: z.string().describe("The partner's name"),
    parts: z.array(invitationPart),
    until: instant.nullable().describe("When it runs out. Without this it lasts until the incident closes"),
  })
  .meta({ id: "Invitation" });
export type Invitation = z.infer<typeof invitation>;

export const invitationEntity = defineEntity(invitation, {
  events: ["made", "edited", "ended"],
  picture: { list: "invitations", withIncident: true },
  desks: "opened",
  phones: "team",
  fields: { name: PUBLIC_TEXT },
  namedBy: "name",
  onMerge: "custom",
  onClose: "end",
  onReopen: "stay",
  onDisband: "stay",
});

export const isValidAt = ({ endedAt, until }: Invitation, atMs: number): boolean =>
  endedAt === null && (until === null || Date.parse(until) > atMs);

export const invitationRoutes = {
  invitePartner: {
    method: "POST",
    path: "/api/incidents/{id}/invitations",
    summary: "Invite a partner to some parts of an incident. A second invitation replaces the first",
    permission: "coordinate",
    params: idInPath,
    body: z.strictObject({ userId: id, parts: z.array(invitationPart).min(1).max(20), until: instant.nullish() }),
    status: 201,
    response: invitation,
  },
  endInvitation: {
    method: "POST",
    path: "/api/invitations/{id}/end",
    summary: "End an invitation, which closes the partner's screen",
    permission: "coordinate",
    params: idInPath,
    response: invitation,
  },
} satisfies Routes;
