import { z } from "zod";
import { codeFrom, defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import { point } from "../platform/geometry.ts";
import { id, instant } from "../platform/values.ts";
import { caller } from "./calls.ts";
import { SCENE_FACT_RULES, sceneFacts } from "./facts.ts";
export const statement = z
  .object({
    id,
    callId: id.nullable().describe("The call that it came with. It belongs to the same incident as that call"),
    incidentId: id.nullable(),
    dismissed: z.boolean().describe("Whether its call was dismissed"),
    source: z.enum(["desk", "repeat"]).describe("`repeat` means that another system sent its call again, with changes"),
    author: z.string().nullable(),
    observedAt: instant,
    formerType: z.string().nullable().default(null).describe("The call's type, before this repeat corrected it"),
    formerLocation: point.nullable().default(null).describe("The call's location, before this repeat corrected it"),
    formerAddress: z.string().nullable().default(null),
    caller: caller.nullable().optional(),
    diagnosis: z.string().nullable().optional(),
    ...sceneFacts,
  })
  .meta({ id: "Statement" });

/** What was told about a scene apart from a call's first words: a note on a call, a repeat, or the desk's own facts. */
export type Statement = z.infer<typeof statement>;

export const statementEntity = defineEntity(statement, {
  events: ["made", "moved", "dismissed"],
  picture: {
    list: "statements",
    withIncident: true,
    lifespan: { from: "observedAt", while: { incidentId: null, dismissed: false } },
  },
  desks: "region",
  phones: "involved",
  fields: {
    ...SCENE_FACT_RULES,
    author: PUBLIC_TEXT,
    formerType: codeFrom("call-types"),
    formerAddress: PUBLIC_TEXT,
    caller: { audience: "caller", retention: { eraseTo: null } },
    diagnosis: { audience: "medical", retention: { eraseTo: null } },
  },
  retention: { alsoWhere: { values: { dismissed: true }, since: "observedAt" } },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});
