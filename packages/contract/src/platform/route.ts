import { z } from "zod";
import type { Permission } from "./roles.ts";
import { idInPath } from "./values.ts";

export type Route = {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** With `{name}` for each parameter. */
  path: string;
  summary: string;
  permission: Permission | "public";
  params?: z.ZodObject;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The request's whole body is a file. */
  upload?: true;
  /** The status of a success, where that isn't 200. */
  status?: 201;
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
};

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
