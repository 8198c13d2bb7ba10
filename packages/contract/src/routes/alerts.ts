import { z } from "zod";
import { alert, alertResponse } from "../hazmat.ts";
import { drawnOutline, idInPath, instant, name, text } from "../values.ts";
import type { Routes } from "./route.ts";

const headline = text(160).min(1);
const instruction = text(4000).min(1);

const message = z.strictObject({
  headline,
  instruction,
  geometry: drawnOutline,
  headlineNl: headline.optional(),
  instructionNl: instruction.optional(),
  response: alertResponse.optional().describe("`Shelter` by default"),
  areaName: name.optional().describe("By default the headline"),
  expiresAt: instant.optional().describe("By default in six hours"),
});

const sending = { method: "POST", permission: "coordinate", params: idInPath, status: 201, response: alert } as const;

export const alertRoutes = {
  sendAlert: {
    ...sending,
    path: "/api/incidents/{id}/alerts",
    summary: "Publish a warning to the public",
    body: message,
  },
  updateAlert: {
    ...sending,
    path: "/api/alerts/{id}/update",
    summary:
      "Publish a message in place of a warning's last one. What is left out stays, but a new English text alone drops the Dutch",
    body: message.partial(),
  },
  cancelAlert: { ...sending, path: "/api/alerts/{id}/cancel", summary: "Publish that a warning no longer holds" },
  getAlertAsCap: {
    method: "GET",
    path: "/api/alerts/{id}.xml",
    summary: "One message as CAP 1.2",
    permission: "public",
    params: idInPath,
    produces: "application/xml",
    response: z.void(),
  },
  getAlertFeed: {
    method: "GET",
    path: "/api/alerts.atom",
    summary: "The last 100 messages, as an Atom feed",
    permission: "public",
    produces: "application/atom+xml",
    response: z.void(),
  },
} satisfies Routes;
