import type { z } from "zod";
import { accessRoutes } from "./access.ts";
import { dispatchRoutes } from "./dispatch.ts";
import { mapRoutes } from "./map.ts";
import type { Route } from "./route.ts";
import { systemRoutes } from "./system.ts";
import { teamRoutes } from "./teams.ts";

const table = { ...systemRoutes, ...accessRoutes, ...dispatchRoutes, ...teamRoutes, ...mapRoutes };

type Table = typeof table;
export type RouteName = keyof Table;

/** Every route of the API: the one source of validation, permissions, OpenAPI and the typed client. */
export const routes: Record<RouteName, Route> = table;

export const routeNames = Object.keys(routes).filter((name): name is RouteName => name in routes);

type Part = "params" | "query" | "body";
type PartsOf<Name extends RouteName> = Extract<keyof Table[Name], Part>;

/** What a client sends. */
export type RequestOf<Name extends RouteName> = {
  [P in Exclude<PartsOf<Name>, "query">]: z.input<Table[Name][P]>;
} & { [P in Extract<PartsOf<Name>, "query">]?: z.input<Table[Name][P]> };

/** What a handler receives, after validation. */
export type InputOf<Name extends RouteName> = { [P in PartsOf<Name>]: z.output<Table[Name][P]> };

export type BodyOf<Name extends RouteName> = Table[Name] extends { body: infer Body } ? z.output<Body> : never;

export type ResponseOf<Name extends RouteName> = z.output<Table[Name]["response"]>;
