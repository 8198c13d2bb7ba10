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
  /** With this in `Accept`, the answer is lines of JSON that each have this schema. */
  lines?: { type: string; schema: z.ZodType };
  /** Comes hundreds of times a second on a busy day, and so is neither limited in rate nor logged by default. */
  frequent?: true;
  /** Also takes a token as the password of HTTP Basic, as GIS tools send it. */
  basic?: true;
};

export type Routes = Record<string, Route>;

/** What the routes share of a list that everyone reads and administrators keep. */
export function administered(path: string) {
  const one = { path: `${path}/{id}`, permission: "administer", params: idInPath } as const;
  return {
    list: { method: "GET", path, permission: "read" },
    add: { method: "POST", path, permission: "administer", status: 201 },
    edit: { ...one, method: "PATCH" },
    remove: { ...one, method: "DELETE", response: z.object({}) },
  } as const;
}
