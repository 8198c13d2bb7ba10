import { type RouteName, routes } from "@gripboard/contract";
import type { Response } from "express";
import type { Services } from "../services.ts";

function levelOf(route: RouteName, status: number) {
  if (status >= 500) return "warn";
  return status < 400 && (routes[route].method === "GET" || routes[route].frequent) ? "debug" : "info";
}

/** Counts and logs a request by the name of its route. Its address, body and sender are never told. */
export function observe({ metrics, log }: Services, route: RouteName, response: Response): void {
  const startMs = performance.now();
  response.on("finish", () => {
    const [status, ms] = [response.statusCode, performance.now() - startMs];
    metrics.requests.observe({ route, status }, ms / 1000);
    log[levelOf(route, status)]({ route, status, ms: Math.round(ms), problem: response.locals.problem }, "Request");
  });
}
