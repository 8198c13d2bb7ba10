import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, type Fields, NO_FREE_TEXT, PUBLIC_TEXT } from "../platform/entity.ts";
import { drawnOutline, outline } from "../platform/geometry.ts";
import { byLanguage } from "../platform/labels.ts";
import type { Routes } from "../platform/route.ts";
import { id, idInPath, instant, name, text } from "../platform/values.ts";

export const alertResponse = z.enum(["Shelter", "Evacuate", "Avoid"]);

/** The categories of CAP. */
export const alertCategory = z.enum([
  "Safety",
  "Fire",
  "CBRNE",
  "Met",
  "Geo",
  "Health",
  "Env",
  "Infra",
  "Transport",
  "Security",
  "Rescue",
  "Other",
]);
export type AlertCategory = z.infer<typeof alertCategory>;

export const alertSeverity = z.enum(["Extreme", "Severe", "Moderate", "Minor"]);

/** By the number of the disaster type. */
const USUAL_CATEGORIES: Partial<Record<AlertCategory, number[]>> = {
  Transport: [1, 2, 3, 10],
  CBRNE: [4, 5, 6, 7],
  Health: [8, 9],
  Fire: [11, 17],
  Rescue: [12],
  Infra: [13],
  Security: [14, 15],
  Met: [16, 18],
};

export function usualCategory(disasterType: string | null, hasPlume: boolean): AlertCategory {
  if (hasPlume) return "CBRNE";
  const number = Number.parseInt(disasterType ?? "", 10);
  return alertCategory.options.find((category) => USUAL_CATEGORIES[category]?.includes(number)) ?? "Safety";
}

export const alert = sample
  .extend({
    type: z.enum(["Alert", "Update", "Cancel"]),
    firstId: id.nullable().describe("For an update or a cancellation: the id of the original alert"),
    identifier: z.string(),
    sender: z.string(),
    senderName: z.string().nullable().default(null),
    category: alertCategory.default("CBRNE"),
    event: z
      .string()
      .nullable()
      .default(null)
      .describe("What has happened. Null for the category's name in each language"),
    severity: alertSeverity.default("Severe"),
    response: alertResponse,
    headline: z.string(),
    instruction: z.string(),
    translations: z
      .record(z.string(), z.object({ headline: z.string(), instruction: z.string() }))
      .describe("The message in other languages than English, by language tag"),
    headlineNl: z.string().nullable().describe("The same as `translations.nl.headline`"),
    instructionNl: z.string().nullable().describe("The same as `translations.nl.instruction`"),
    areaName: z.string(),
    geometry: outline,
    expiresAt: instant,
  })
  .describe("One message to the public")
  .meta({ id: "Alert" });
export type Alert = z.infer<typeof alert>;

/** Entries of format 1 have a Dutch text, and no `translations`. */
function addTranslations(fields: Fields): Fields {
  if (!("headlineNl" in fields) || "translations" in fields) return fields;
  const dutch = { headline: fields.headlineNl, instruction: fields.instructionNl };
  return { ...fields, translations: dutch.headline ? { nl: dutch } : {} };
}

export const alertEntity = defineEntity(alert, {
  events: ["sent", "moved"],
  picture: { list: "alerts", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: {
    author: PUBLIC_TEXT,
    identifier: NO_FREE_TEXT,
    sender: NO_FREE_TEXT,
    senderName: PUBLIC_TEXT,
    event: PUBLIC_TEXT,
    headline: PUBLIC_TEXT,
    instruction: PUBLIC_TEXT,
    translations: PUBLIC_TEXT,
    headlineNl: PUBLIC_TEXT,
    instructionNl: PUBLIC_TEXT,
    areaName: PUBLIC_TEXT,
  },
  upgrade: addTranslations,
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** Returns the latest message of each alert, which is the original, an update or a cancellation. */
export const lastMessages = (alerts: Alert[]): Alert[] => [
  ...new Map(alerts.toSorted((a, b) => a.id - b.id).map((each) => [each.firstId ?? each.id, each])).values(),
];

export const alertsInForce = (alerts: Alert[], atMs: number): Alert[] =>
  lastMessages(alerts).filter(({ type, expiresAt }) => type !== "Cancel" && Date.parse(expiresAt) > atMs);

const headline = text(160).min(1);
const instruction = text(4000).min(1);

const message = z.strictObject({
  headline,
  instruction,
  geometry: drawnOutline,
  translations: byLanguage(z.strictObject({ headline, instruction })).optional(),
  headlineNl: headline.optional().describe("Another way to give `translations.nl.headline`"),
  instructionNl: instruction.optional().describe("Another way to give `translations.nl.instruction`"),
  response: alertResponse.optional().describe("`Shelter` by default"),
  category: alertCategory
    .optional()
    .describe("By default `CBRNE` if there is a plume, and otherwise by the disaster type"),
  event: name.nullish(),
  severity: alertSeverity.optional().describe("`Severe` by default"),
  senderName: name.nullish().describe("The authority that the public knows, such as a safety region"),
  areaName: name.optional().describe("By default the headline"),
  expiresAt: instant.optional().describe("By default in six hours"),
});

const publishRoute = {
  method: "POST",
  permission: "coordinate",
  params: idInPath,
  status: 201,
  response: alert,
} as const;

export const alertRoutes = {
  sendAlert: {
    ...publishRoute,
    path: "/api/incidents/{id}/alerts",
    summary: "Publish a warning to the public",
    body: message,
  },
  updateAlert: {
    ...publishRoute,
    path: "/api/alerts/{id}/update",
    summary:
      "Update an alert, given its latest message. Omitted fields are kept, but a new English text drops the old translations",
    body: message.partial(),
  },
  cancelAlert: {
    ...publishRoute,
    path: "/api/alerts/{id}/cancel",
    summary: "Cancel an alert, given its latest message",
  },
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
    summary: "The last 100 messages, as an Atom feed. A page on any site may read it, and the messages",
    permission: "public",
    produces: "application/atom+xml",
    response: z.void(),
  },
} satisfies Routes;
