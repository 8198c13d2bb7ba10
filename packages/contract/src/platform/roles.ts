import { z } from "zod";

export const role = z.enum(["viewer", "field", "dispatcher", "coordinator", "admin"]);
export type Role = z.infer<typeof role>;

/** A scope limits what a token may do. A browser's session is always `full`. */
export const scope = z.enum(["full", "read", "calls"]);
export type Scope = z.infer<typeof scope>;

const DESK: Role[] = ["dispatcher", "coordinator", "admin"];

const PERMISSIONS = {
  read: { roles: role.options, scopes: ["full", "read"] },
  "own-account": { roles: role.options, scopes: ["full"] },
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
