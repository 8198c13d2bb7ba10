import { z } from "zod";
import { type FieldRules, PUBLIC_TEXT } from "../platform/entity.ts";
import { code, paragraph, text } from "../platform/values.ts";

/* What a call reports about a scene. An incident holds the same facts, consolidated from all of its calls. */

const count = z.int().min(0).max(100_000);

const involvedVehicle = z.strictObject({
  type: code.describe("From `vehicle-types`"),
  status: code.nullable().default(null).describe("From `vehicle-states`"),
  cargo: text(200).nullable().default(null),
  occupants: count.nullable().default(null),
});
export type InvolvedVehicle = z.infer<typeof involvedVehicle>;

const involvedPerson = z.strictObject({
  health: code.describe("From `health-states`"),
  note: text(200).nullable().default(null),
});
export type InvolvedPerson = z.infer<typeof involvedPerson>;

export const facts = z.object({
  description: paragraph.nullable(),
  hazards: paragraph.nullable().describe("What crews must beware of"),
  extra: paragraph.nullable().describe("Any further information, as free text"),
  vehicles: z.array(involvedVehicle).max(200),
  peopleCount: count.nullable().describe("The number of people involved, which can exceed the vehicles' occupants"),
  people: z.array(involvedPerson).max(200),
});
export type Facts = z.infer<typeof facts>;

export const NO_FACTS: Facts = {
  description: null,
  hazards: null,
  extra: null,
  vehicles: [],
  peopleCount: null,
  people: [],
};

/** Picks the facts from a call, an incident or a request. Missing and hidden fields become empty. */
export const factsOf = (source: { [Name in keyof Facts]?: Facts[Name] | null }): Facts => ({
  description: source.description || null,
  hazards: source.hazards || null,
  extra: source.extra || null,
  vehicles: source.vehicles ?? [],
  peopleCount: source.peopleCount ?? null,
  people: source.people ?? [],
});

const PRIVATE = { description: true, hazards: true, extra: true, people: true } as const;

/** The facts as a call or a statement holds them. The optional ones are private. */
export const sceneFacts = facts.partial(PRIVATE).shape;

const factsUpTo = (textOf: (usualLength: number) => z.ZodString) =>
  facts.extend({
    description: textOf(10_000).nullable(),
    hazards: textOf(10_000).nullable().describe("What crews must beware of"),
    extra: textOf(10_000).nullable().describe("Any further information, as free text"),
    vehicles: z.array(involvedVehicle.extend({ cargo: textOf(200).nullable().default(null) })),
    people: z.array(involvedPerson.extend({ note: textOf(200).nullable().default(null) })),
  });

/** An incident's facts have no limits, because they grow with each call and nothing is dropped. */
export const consolidatedFacts = factsUpTo(() => z.string());

export const incidentFacts = consolidatedFacts.partial(PRIVATE).shape;

/** An edit sends a field back whole, so it has room for what 50 of the longest calls said. */
export const editedFacts = factsUpTo((usualLength) => text(usualLength * 50));

export const SCENE_FACT_RULES = {
  description: { audience: "caller", retention: { eraseTo: null } },
  hazards: { audience: "sent", retention: { eraseTo: null } },
  extra: { audience: "caller", retention: { eraseTo: null } },
  vehicles: { ...PUBLIC_TEXT, codes: { type: "vehicle-types", status: "vehicle-states" } },
  people: { audience: "medical", retention: { eraseTo: [] }, codes: { health: "health-states" } },
} satisfies FieldRules<typeof sceneFacts>;
