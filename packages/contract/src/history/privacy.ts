import type { FieldRule, PrivateAudience } from "../platform/entity.ts";
import { ENTITIES, type EntityName } from "./entities.ts";

type PrivateRule = Extract<FieldRule, { audience: PrivateAudience }>;

const isPrivate = (rule: FieldRule | undefined): rule is PrivateRule =>
  rule !== undefined && "audience" in rule && rule.audience !== "everyone";

const privateRulesOf = (name: EntityName) =>
  Object.entries(ENTITIES[name].fields).flatMap(([field, rule]) => (isPrivate(rule) ? { field, ...rule } : []));

/** The fields that not every reader may see. The journal stores them apart. */
export const privateFieldsOf = (name: EntityName): string[] => privateRulesOf(name).map(({ field }) => field);

/** The fields that retention erases, each with the value that it then gets. */
export const erasedValuesOf = (name: EntityName): Record<string, unknown> =>
  Object.fromEntries(
    privateRulesOf(name).flatMap(({ field, retention }) => (retention === "keep" ? [] : [[field, retention.eraseTo]])),
  );
