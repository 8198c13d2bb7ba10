import { z } from "zod";

export const role = z.enum(["viewer", "field", "dispatcher", "coordinator", "admin", "partner"]);
export type Role = z.infer<typeof role>;

/** A scope limits what a token may do. A browser's session is always `full`. */
export const scope = z.enum(["full", "read", "calls"]);
export type Scope = z.infer<typeof scope>;

/** A partner has no permission at all, so that a route is closed to them unless it says `partners`. */
export const staffRole = role.exclude(["partner"]);

const DESK: Role[] = ["dispatcher", "coordinator", "admin"];

const PERMISSIONS = {
  read: { roles: staffRole.options, scopes: ["full", "read"] },
  "own-account": { roles: staffRole.options, scopes: ["full"] },
  /** A field user may only report for their own team, which the route checks. */
  report: { roles: ["field", ...DESK], scopes: ["full"] },
  "post-calls": { roles: DESK, scopes: ["full", "calls"] },
  "read-desk": { roles: DESK, scopes: ["full", "read"] },
  dispatch: { roles: DESK, scopes: ["full"] },
  coordinate: { roles: ["coordinator", "admin"], scopes: ["full"] },
  administer: { roles: ["admin"], scopes: ["full"] },
} satisfies Record<string, { roles: Role[]; scopes: Scope[] }>;

export type Permission = keyof typeof PERMISSIONS;

export function may(who: { role: Role; scope?: Scope }, permission: Permission): boolean {
  const allowed: { roles: Role[]; scopes: Scope[] } = PERMISSIONS[permission];
  return allowed.roles.includes(who.role) && allowed.scopes.includes(who.scope ?? "full");
}

export const scopeAllows = (scope: Scope, permission: Permission): boolean => may({ role: "admin", scope }, permission);

/** The parts of an incident to which a partner can be invited. */
export const invitationPart = z.enum(["map", "picture", "counts", "decisions", "tasks"]);
export type InvitationPart = z.infer<typeof invitationPart>;
