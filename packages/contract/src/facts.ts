import { z } from "zod";
import { code, paragraph, text } from "./values.ts";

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
  extra: paragraph.nullable().describe("Free further information"),
  vehicles: z.array(involvedVehicle).max(200),
  peopleCount: count.nullable().describe("All who are involved, which can be more than the vehicles' occupants"),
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

/** The facts of a call, an incident or a request, with what it lacks or hides as empty. */
export const factsOf = (source: { [Name in keyof Facts]?: Facts[Name] | null }): Facts => ({
  description: source.description || null,
  hazards: source.hazards || null,
  extra: source.extra || null,
  vehicles: source.vehicles ?? [],
  peopleCount: source.peopleCount ?? null,
  people: source.people ?? [],
});

export const need = z.strictObject({ type: code.describe("From `team-types`"), count: z.int().min(1).max(100) });
export type Need = z.infer<typeof need>;

export const needs = z
  .array(need)
  .max(20)
  .refine((all) => new Set(all.map(({ type }) => type)).size === all.length, "Names a team type twice");

export const plannedAction = z.strictObject({ kind: code, priority: code, needs });
export type PlannedAction = z.infer<typeof plannedAction>;

type IsActive = (list: "action-kinds" | "priorities" | "team-types", code: string) => boolean;

/** A response plan can name what has since been retired. The rest of it must still be sent. */
export const withoutRetired = (plan: PlannedAction[], isActive: IsActive) =>
  plan
    .filter(({ kind }) => isActive("action-kinds", kind))
    .map(({ kind, priority, needs }) => ({
      kind,
      priority: isActive("priorities", priority) ? priority : undefined,
      needs: needs.filter(({ type }) => isActive("team-types", type)),
    }));
