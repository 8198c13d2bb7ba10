import { z } from "zod";
import { administrationRoutes } from "../administration/index.ts";
import { commandRoutes } from "../command/index.ts";
import { dispatchRoutes } from "../dispatch/index.ts";
import { geoRoutes } from "../geo/index.ts";
import { hazmatRoutes } from "../hazmat/index.ts";
import { integrationRoutes } from "../integration/index.ts";
import { organisationRoutes } from "../organisation/index.ts";
import { planRoutes } from "../planning/index.ts";
import { platformRoutes } from "../platform/index.ts";
import { errorText, type FieldError, fieldErrorsOf } from "../platform/messages/field-errors.ts";
import type { Route } from "../platform/route.ts";
import { keysOf } from "../platform/typed-keys.ts";
import { viewRoutes } from "../views/index.ts";

const table = {
  ...platformRoutes,
  ...geoRoutes,
  ...organisationRoutes,
  ...dispatchRoutes,
  ...commandRoutes,
  ...planRoutes,
  ...hazmatRoutes,
  ...viewRoutes,
  ...integrationRoutes,
  ...administrationRoutes,
};

type Table = typeof table;
export type RouteName = keyof Table;

export type FrequentRouteName = {
  [Name in RouteName]: Table[Name] extends { frequent: true } ? Name : never;
}[RouteName];

/** Every route of the API: the one source of validation, permissions, OpenAPI and the typed client. */
export const routes: Record<RouteName, Route> = table;

export const routeNames = keysOf(routes);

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

const MISSING_FIELD_ERRORS = {
  error: ({ input }: { input?: unknown }) => (input === undefined ? errorText("missing") : undefined),
};

/** Validates a request against its route. An error's path names the field as the caller wrote it. */
export function parseInput<Name extends RouteName>(
  name: Name,
  request: Record<Part, unknown>,
): { input: InputOf<Name> } | { errors: FieldError[] };
export function parseInput(name: RouteName, { params, query, body }: Record<Part, unknown>) {
  const { data, error } = (inputSchemas.get(name) ?? makeInputSchema(name)).safeParse(
    { params, query, body },
    MISSING_FIELD_ERRORS,
  );
  if (!error) return { input: data };
  return { errors: fieldErrorsOf(error.issues.map((issue) => ({ ...issue, path: issue.path.slice(1) }))) };
}
