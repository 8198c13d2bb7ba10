import { z } from "zod";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { location, point } from "../platform/geometry.ts";
import { code, id, instant, text } from "../platform/values.ts";
import { keptActions, newActions } from "./actions.ts";
import { SCENE_FACT_RULES, sceneFacts } from "./facts.ts";
import { roughRadiusM } from "./incidents.ts";

export const caller = z.object({ name: z.string().optional(), phone: z.string().optional() });

export const preparedResponse = z.strictObject({
  type: code.optional(),
  location: location.optional(),
  address: text(300).optional(),
  roughRadiusM: roughRadiusM.optional(),
  scale: code.optional(),
  actions: newActions.optional(),
  incidentId: id.optional().describe("The incident that the call seems to belong to"),
});

export const call = z
  .object({
    id,
    state: z.enum(["unprocessed", "attached", "dismissed"]),
    receivedAt: instant,
    type: z.string().nullable(),
    location: point.nullable(),
    address: z.string().nullable(),
    incidentId: id.nullable(),
    dismissReason: z.string().nullable(),
    originator: z.string().nullable(),
    sourceSystem: z.string().nullable(),
    sourceId: z.string().nullable(),
    takenById: id.nullable(),
    takenBy: z.string().nullable().describe("The name of whoever is dealing with it"),
    caller: caller.nullable().optional(),
    prepared: preparedResponse
      .extend({ location: point.optional(), actions: keptActions.optional() })
      .nullable()
      .optional()
      .describe("What a dispatcher had chosen for the call on leaving it in the queue"),
    ...sceneFacts,
  })
  .meta({ id: "Call" });
export type Call = z.infer<typeof call>;

export const rankedCall = call
  .extend({
    priority: z
      .string()
      .nullable()
      .describe("The most urgent in its type's plan, or null if that plan is empty. A call without a type is urgent"),
    services: z.array(z.string()).describe("Those of its type's plan. Every service sees a call that has none"),
  })
  .meta({ id: "RankedCall" });
export type RankedCall = z.infer<typeof rankedCall>;

export const callEntity = defineEntity(call, {
  events: ["received", "completed", "corrected", "taken", "parked", "attached", "moved", "dismissed"],
  picture: { list: "calls", withIncident: true, lifespan: { from: "receivedAt", while: { state: "unprocessed" } } },
  desks: "region",
  phones: "involved",
  fields: {
    ...SCENE_FACT_RULES,
    type: codeFrom("call-types"),
    address: PUBLIC_TEXT,
    dismissReason: codeFrom("dismiss-reasons"),
    originator: codeFrom("originators"),
    sourceSystem: PUBLIC_TEXT,
    sourceId: PUBLIC_TEXT,
    takenBy: PUBLIC_TEXT,
    caller: { audience: "caller", retention: { eraseTo: null } },
    prepared: {
      audience: "caller",
      medicalKey: "diagnosis",
      retention: { eraseTo: null },
      codes: { type: "call-types", scale: "scales", "actions.kind": "action-kinds", "actions.priority": "priorities" },
    },
  },
  retention: { alsoWhere: { values: { state: "dismissed" }, since: "receivedAt" } },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});
