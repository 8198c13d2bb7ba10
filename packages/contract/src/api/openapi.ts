import { z } from "zod";
import { problem } from "../platform/problems.ts";
import type { Route } from "../platform/route.ts";
import { type RouteName, routeNames, routes } from "./routes.ts";

type JsonSchema = z.core.JSONSchema.BaseSchema;

const BINARY = { schema: { type: "string", format: "binary" } };

export const openApiDocument = (version: string) => documentOf(routeNames, version, "3.1.0");

/** The OGC document uses OpenAPI 3.0, because GIS tools can't read later versions. */
export const ogcApiDocument = (version: string) =>
  documentOf(
    routeNames.filter((name) => routes[name].path.startsWith("/ogc")),
    version,
    "3.0.3",
  );

function documentOf(names: RouteName[], version: string, openapi: "3.0.3" | "3.1.0") {
  const target = openapi === "3.0.3" ? "openapi-3.0" : "draft-2020-12";
  const shared: Record<string, unknown> = {};

  /** Schemas with an id come out under `$defs`, which OpenAPI keeps under `components`. */
  function describe(schema: z.ZodType, io: "input" | "output"): JsonSchema {
    const text = JSON.stringify(z.toJSONSchema(schema, { io, target })).replace(
      /#\/(\$defs|definitions)\//g,
      "#/components/schemas/",
    );
    const { $schema: _, $defs, definitions, ...own }: JsonSchema = JSON.parse(text);
    Object.assign(shared, $defs, definitions);
    return own;
  }

  function parameters(schema: z.ZodObject | undefined, place: "path" | "query") {
    if (!schema) return [];
    const { properties = {}, required = [] } = describe(schema, "input");
    return Object.entries(properties).map(([name, schema]) => ({
      name,
      in: place,
      required: required.includes(name),
      schema,
    }));
  }

  function operation(operationId: string, route: Route) {
    const upload = route.upload && { "application/octet-stream": BINARY };
    const accepted = route.body ? { "application/json": { schema: describe(route.body, "input") } } : upload;
    const produced = route.produces
      ? { [route.produces]: BINARY }
      : { [route.jsonType ?? "application/json"]: { schema: describe(route.response, "output") } };
    const lines = route.lines && { [route.lines.type]: { schema: describe(route.lines.schema, "output") } };
    return {
      operationId,
      tags: [route.path.replace(/^(\/api)?\/([\w-]+).*/, "$2")],
      summary: route.summary,
      "x-permission": route.permission,
      ...(route.partners && { "x-partners": true }),
      ...(route.permission === "public" && { security: [] }),
      ...(route.basic && { security: [{ token: [] }, { session: [] }, { basic: [] }] }),
      parameters: [...parameters(route.params, "path"), ...parameters(route.query, "query")],
      ...(accepted && { requestBody: { required: !route.body?.safeParse(undefined).success, content: accepted } }),
      responses: {
        [route.status ?? 200]: { description: "Success", content: { ...produced, ...lines } },
        default: { $ref: "#/components/responses/Problem" },
      },
    };
  }

  const paths: Record<string, object> = {};
  for (const name of names) {
    const route = routes[name];
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operation(name, route) };
  }
  const refusal = { "application/problem+json": { schema: describe(problem, "output") } };

  return {
    openapi,
    info: {
      title: "Gripboard",
      version,
      description: "Live changes come over a WebSocket at `/api/live?after=SEQ`, as messages of the schema `Change`.",
      license: { name: "MIT" },
    },
    security: [{ token: [] }, { session: [] }],
    paths,
    components: {
      schemas: shared,
      responses: { Problem: { description: "A refusal", content: refusal } },
      securitySchemes: {
        token: { type: "http", scheme: "bearer" },
        basic: { type: "http", scheme: "basic", description: "Any user name, and a token as the password" },
        session: { type: "apiKey", in: "cookie", name: "gripboard_session" },
      },
    },
  };
}
