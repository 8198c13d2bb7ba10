import { z } from "zod";
import { errorText } from "./messages/field-errors.ts";
import { code } from "./values.ts";

export const MAX_NEED = 100;

export const need = z.strictObject({ type: code.describe("From `team-types`"), count: z.int().min(1).max(MAX_NEED) });
export type Need = z.infer<typeof need>;

export const needs = z
  .array(need)
  .max(20)
  .refine((all) => new Set(all.map(({ type }) => type)).size === all.length, errorText("team-type-twice"));

export const plannedAction = z.strictObject({ kind: code, priority: code, needs });
export type PlannedAction = z.infer<typeof plannedAction>;
