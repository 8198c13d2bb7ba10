import { createHash } from "node:crypto";
import { type Id, may, parseInput, type Route, type RouteName, routes } from "@gripboard/contract";
import { type Request, type RequestHandler, type Response, Router } from "express";
import type { Principal } from "../access/credentials.ts";
import { createRateLimit } from "../access/rate.ts";
import { authenticate, refuseCrossSite } from "../access/requests.ts";
import type { Tx } from "../journal/tx.ts";
import type { Author } from "../journal/write-path.ts";
import { badField, badFields, Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { sendJson } from "./answer.ts";
import { readBody } from "./body.ts";
import type { Context, Handlers } from "./handlers.ts";
import { observe } from "./observe.ts";

const MAX_KEY_LENGTH = 200;
const MAX_REPORTED_ERRORS = 20;

const METHODS = { GET: "get", POST: "post", PUT: "put", PATCH: "patch", DELETE: "delete" } as const;

/** Serves some routes of the contract: authenticate, authorise, validate, handle, answer. */
export function bindRoutes(services: Services, handlers: Handlers, names: RouteName[]): Router {
  const [router, countRequest] = [Router(), createRateLimit()];

  const serve =
    <Name extends RouteName>(name: Name): RequestHandler =>
    async (request, response) => {
      const route = routes[name];
      observe(services, name, response);
      const principal = await authorise(services, route, request, response);
      if (principal && !route.frequent) countRequest(principal.credentialId, response);
      if (route.body) await readBody(request, response);

      // What a token for posting calls sends comes from another system, whether or not it says which.
      if (principal?.scope === "calls")
        request.body = { sourceSystem: principal.tokenName?.slice(0, 100), ...request.body };

      const parsed = parseInput(name, request);
      if ("errors" in parsed) throw badFields(parsed.errors.slice(0, MAX_REPORTED_ERRORS));

      if (route.produces) response.setHeader("cache-control", "no-store");
      const body = await handlers[name](parsed.input, contextOf(services, request, response, principal));
      if (body !== undefined) sendJson(response, route.status ?? 200, body, route.flavour);
    };

  for (const name of names) {
    const { method, path } = routes[name];
    router[METHODS[method]](path.replace(/{(\w+)}/g, ":$1"), serve(name));
  }
  return router;
}

async function authorise(
  services: Services,
  route: Route,
  request: Request,
  response: Response,
): Promise<Principal | undefined> {
  if (route.permission === "public" && !services.startUp.finished) throw new Refusal("starting");
  const principal = route.permission === "public" ? undefined : await authenticate(services, request, route);
  if (route.permission !== "public") {
    if (!principal && route.basic) response.setHeader("www-authenticate", 'Basic realm="Gripboard"');
    if (!principal) throw new Refusal("signed-out");
    if (!may(principal, route.permission)) throw new Refusal("forbidden");
  }
  if (route.method !== "GET" && !principal?.byToken) {
    refuseCrossSite(services.config, request, { originRequired: principal !== undefined });
  }
  return principal;
}

function contextOf(services: Services, request: Request, response: Response, principal?: Principal): Context {
  const run = (command: (tx: Tx) => Promise<Id>) =>
    services.write(principal ? authorOf(principal, request) : null, command);
  return {
    request,
    response,
    get who() {
      if (!principal) throw new Refusal("signed-out");
      return principal;
    },
    create: (command) => run(async (tx) => (await command(tx)).id),
    async write(command) {
      await run((tx) => command(tx).then(() => 0));
    },
  };
}

function authorOf({ userId }: Principal, request: Request): Author {
  const key = request.get("idempotency-key");
  if (!key) return { userId };
  if (key.length > MAX_KEY_LENGTH) throw badField("Idempotency-Key", `Longer than ${MAX_KEY_LENGTH} characters`);
  // A password or an access code is left out, because a fast hash of it could be searched.
  const what = JSON.stringify([request.method, request.originalUrl, request.body], (field, value) =>
    ["password", "current", "privateInfo"].includes(field) ? undefined : value,
  );
  return { userId, retry: { key, requestHash: createHash("sha256").update(what).digest("base64url") } };
}
