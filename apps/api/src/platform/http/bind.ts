import { HEADERS, instantAt, mayUse, type Route, type RouteName, routes } from "@gripboard/contract";
import { type Request, type RequestHandler, type Response, Router } from "express";
import type { Principal } from "../access/credentials.ts";
import { createRateLimit } from "../access/rate-limit.ts";
import { authenticate, authenticateByPath, refuseCrossSite } from "../access/requests.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { sendJson } from "./answer.ts";
import { readBody } from "./body.ts";
import { Context } from "./context.ts";
import type { Handler, Handlers, UnvalidatedHandler } from "./handlers.ts";
import { validInput } from "./input.ts";
import { observe } from "./observe.ts";
import { createPollQueue } from "./polls.ts";

const METHODS = { GET: "get", POST: "post", PUT: "put", PATCH: "patch", DELETE: "delete" } as const;

export type HttpServices = Services<
  "accessRecords" | "clock" | "config" | "log" | "metrics" | "principalOf" | "startUp" | "write"
>;

/** Serves some routes of the contract: authenticate, authorise, validate, handle, answer. */
export function bindRoutes(services: HttpServices, handlers: Handlers, names: RouteName[]): Router {
  const router = Router();
  const countRequest = createRateLimit();
  const inTurn = createPollQueue();

  const serve =
    <Name extends RouteName>(name: Name): RequestHandler =>
    async (request, response) => {
      const route = routes[name];
      const arrivedAt = instantAt(services.clock());
      observe(services, name, response);
      const known = await authorise(services, route, request, response);
      // Requests that arrive together share one principal, and each collects its own details.
      const principal = known && !route.frequent ? { ...known, given: new Map() } : known;
      const sender = { ip: request.ip, params: request.params };
      if (principal && !route.frequent) {
        await countRequest(principal.credentialId, request, response);
        // This also counts an answer whose reader left halfway.
        response.once("close", () => {
          if (response.headersSent && response.statusCode < 400)
            services.accessRecords.addRequest(name, principal, sender);
        });
      }
      if (route.body) await readBody(request, response);

      // A token with the `calls` scope belongs to another system, so its name is the default for `sourceSystem`.
      if (principal?.scope === "calls" && name === "createCall")
        request.body = { sourceSystem: principal.tokenName?.slice(0, 100), ...request.body };

      const context = new Context(services.write, request, response, principal, arrivedAt);
      const handler: Handler<Name> | UnvalidatedHandler = handlers[name];
      if (typeof handler !== "function") return handler.serve(context);

      const input = validInput(name, request);
      if (route.produces) response.setHeader("cache-control", "no-store");
      const isPoll = principal && route.method === "GET" && request.headers[HEADERS.poll] === "true";
      const body = await (isPoll ? inTurn(context, () => handler(input, context)) : handler(input, context));
      if (body !== undefined) sendJson(response, route.status ?? 200, body, route.jsonType);
    };

  for (const name of names) {
    const { method, path } = routes[name];
    router[METHODS[method]](path.replace(/{(\w+)}/g, ":$1"), serve(name));
  }
  return router;
}

async function authorise(
  services: HttpServices,
  route: Route,
  request: Request,
  response: Response,
): Promise<Principal | undefined> {
  // The exercise's simulator has a token, and needs the public routes too while it sets the exercise up.
  const isEarly = route.permission === "public" && !services.startUp.finished;
  if (isEarly && !(await authenticate(services, request))?.byToken) throw new Refusal("starting");
  const principal =
    route.permission === "public"
      ? undefined
      : ((await authenticate(services, request, route)) ??
        (route.tokenInPath && (await authenticateByPath(services, request))));
  if (route.permission !== "public") {
    if (!principal && route.basic) response.setHeader("www-authenticate", 'Basic realm="Gripboard"');
    if (!principal) throw new Refusal("signed-out");
    if (!mayUse(principal, route)) throw new Refusal("forbidden");
    if (principal.mustEnrol && !route.beforeEnrolment) throw new Refusal("second-factor-needed");
  }
  if (route.method !== "GET" && !principal?.byToken) {
    refuseCrossSite(services.config, request, { originRequired: principal !== undefined });
  }
  return principal;
}
