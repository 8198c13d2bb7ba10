import { z } from "zod";
import { accessRoutes } from "./access.ts";
import { actionRoutes } from "./actions.ts";
import { alertRoutes } from "./alerts.ts";
import { callRoutes } from "./calls.ts";
import { commandRoutes } from "./command.ts";
import { drawingRoutes } from "./drawings.ts";
import { driveRoutes } from "./drives.ts";
import { fieldRoutes } from "./field.ts";
import { gisRoutes } from "./gis.ts";
import { hazmatRoutes } from "./hazmat.ts";
import { importRoutes } from "./imports.ts";
import { incidentRoutes } from "./incidents.ts";
import { linkRoutes } from "./links.ts";
import { mapRoutes } from "./map.ts";
import { organisationRoutes } from "./organisation.ts";
import { placeRoutes } from "./places.ts";
import { planRoutes } from "./plans.ts";
import { positionRoutes } from "./positions.ts";
import { questionRoutes } from "./questions.ts";
import { regionRoutes } from "./regions.ts";
import { replayRoutes } from "./replay.ts";
import { responseTimeRoutes } from "./response-times.ts";
import type { Route } from "./route.ts";
import { situationRoutes } from "./situation.ts";
import { systemRoutes } from "./system.ts";
import { teamRoutes } from "./teams.ts";
import { userRoutes } from "./users.ts";

const table = {
  ...systemRoutes,
  ...accessRoutes,
  ...userRoutes,
  ...organisationRoutes,
  ...regionRoutes,
  ...callRoutes,
  ...incidentRoutes,
  ...commandRoutes,
  ...situationRoutes,
  ...linkRoutes,
  ...drawingRoutes,
  ...actionRoutes,
  ...driveRoutes,
  ...teamRoutes,
  ...positionRoutes,
  ...fieldRoutes,
  ...replayRoutes,
  ...questionRoutes,
  ...responseTimeRoutes,
  ...hazmatRoutes,
  ...alertRoutes,
  ...planRoutes,
  ...placeRoutes,
  ...importRoutes,
  ...mapRoutes,
  ...gisRoutes,
};

type Table = typeof table;
export type RouteName = keyof Table;

export type FrequentRouteName = {
  [Name in RouteName]: Table[Name] extends { frequent: true } ? Name : never;
}[RouteName];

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

const ANYTHING = z.unknown();

const inputSchemas = new Map<RouteName, z.ZodType>();

function makeInputSchema(name: RouteName): z.ZodType {
  const { params = ANYTHING, query = ANYTHING, body = ANYTHING, frequent } = routes[name];
  const parts = z.object({ params, query, body });
  const schema = frequent ? z.compile(parts) : parts;
  inputSchemas.set(name, schema);
  return schema;
}

const SAY_MISSING = { error: ({ input }: { input?: unknown }) => (input === undefined ? "Is missing" : undefined) };

/** Validates a request against its route. An error's path names the field as the caller wrote it. */
export function parseInput<Name extends RouteName>(
  name: Name,
  request: Record<Part, unknown>,
): { input: InputOf<Name> } | { errors: { path: string; message: string }[] };
export function parseInput(name: RouteName, { params, query, body }: Record<Part, unknown>) {
  const { data, error } = (inputSchemas.get(name) ?? makeInputSchema(name)).safeParse(
    { params, query, body },
    SAY_MISSING,
  );
  if (!error) return { input: data };
  return { errors: error.issues.map(({ path, message }) => ({ path: path.slice(1).join("."), message })) };
}
