import { z } from "zod";
import type { Routes } from "./route.ts";

export const systemRoutes = {
  getHealth: {
    method: "GET",
    path: "/api/health",
    summary: "200 once the server can serve",
    permission: "public",
    response: z.object({ status: z.literal("ok") }),
  },
  getReady: {
    method: "GET",
    path: "/api/ready",
    summary: "200 while commands can commit, and otherwise a 503 that says why not",
    permission: "public",
    response: z.object({ status: z.literal("ready") }),
  },
  getMetrics: {
    method: "GET",
    path: "/metrics",
    summary: "This server's metrics, for Prometheus",
    permission: "read",
    produces: "text/plain",
    response: z.void(),
  },
  getOpenApi: {
    method: "GET",
    path: "/api/openapi.json",
    summary: "This document",
    permission: "public",
    response: z.looseObject({ openapi: z.string() }),
  },
} satisfies Routes;
