import { z } from "zod";
import { may, type Permission, type Role, type Scope, scopeAllows } from "./roles.ts";
import { idInPath } from "./values.ts";

export type Route = {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** With `{name}` for each parameter. */
  path: string;
  summary: string;
  permission: Permission | "public";
  /** Partners may use it too. Its handler must then keep them to their invitations. */
  partners?: true;
  /** A user who must still set up a second factor may use it already. */
  beforeEnrolment?: true;
  /**
   * How each use goes into the record of access: as an `export`, or as `watched` for a view of many incidents that is
   * shared or made in another thread. Other routes are recorded by the details that they give.
   */
  recordedAs?: "export" | "watched";
  params?: z.ZodObject;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The request's whole body is a file. */
  upload?: true;
  /** The status of a success, where that isn't 200. */
  status?: 201 | 302;
  response: z.ZodType;
  /** The content type of a response that isn't JSON. */
  produces?: string;
  /** The content type of a special kind of JSON. */
  jsonType?: string;
  /** When `Accept` names this content type, the response is lines of JSON that each have this schema. */
  lines?: { type: string; schema: z.ZodType };
  /** The route can be called hundreds of times a second, so it is neither rate-limited nor logged by default. */
  frequent?: true;
  /** Also takes a token as the password of HTTP Basic, as GIS tools send it. */
  basic?: true;
  /** Also takes a token with the scope `calls` as the parameter `token`, from a sender that can't set a header. */
  tokenInPath?: true;
};

export function mayUse(who: { role: Role; scope: Scope }, { permission, partners }: Route): boolean {
  if (permission === "public") return true;
  return who.role === "partner" ? partners === true && scopeAllows(who.scope, permission) : may(who, permission);
}

export type Routes = Record<string, Route>;

/** Returns the shared parts of the routes for a list that everyone can read and only administrators can change. */
export function adminListRoutes(path: string) {
  const one = { path: `${path}/{id}`, permission: "administer", params: idInPath } as const;
  return {
    list: { method: "GET", path, permission: "read" },
    add: { method: "POST", path, permission: "administer", status: 201 },
    edit: { ...one, method: "PATCH" },
    remove: { ...one, method: "DELETE", response: z.object({}) },
  } as const;
}
