import type { ServerResponse } from "node:http";
import { type RouteName, routes } from "@gripboard/contract";
import type { Services } from "../services.ts";

const problems = new WeakMap<ServerResponse, string>();

export const recordProblemCode = (response: ServerResponse, code: string): void => void problems.set(response, code);

function levelOf(route: RouteName, status: number, problem?: string) {
  if (status >= 500 && problem !== "starting") return "warn";
  return status < 400 && (routes[route].method === "GET" || routes[route].frequent) ? "debug" : "info";
}

/** Counts and logs a request by its route name. The URL, the body and the sender are never recorded. */
export function observe(
  { metrics, log }: Services<"metrics" | "log">,
  route: RouteName,
  response: ServerResponse,
): void {
  const startMs = performance.now();
  response.on("finish", () => {
    const status = response.statusCode;
    const ms = performance.now() - startMs;
    const problem = problems.get(response);
    metrics.requests.observe({ route, status }, ms / 1000);
    log[levelOf(route, status, problem)]({ route, status, ms: Math.round(ms), problem }, "Request");
  });
}
