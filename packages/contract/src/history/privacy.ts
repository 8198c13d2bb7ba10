import type { FieldRule, PrivateAudience } from "../platform/entity.ts";
import { ENTITIES, type EntityName, isEntityName } from "./entities.ts";
import { isRecordName, RECORDS } from "./records.ts";

export type PrivateRule = Extract<FieldRule, { audience: PrivateAudience }> & { field: string };

/** The fields that not every reader may see, with their rules. The journal stores them apart. */
export const privateRulesOf = (name: EntityName): PrivateRule[] =>
  Object.entries(ENTITIES[name].fields).flatMap(([field, rule]) =>
    rule && "audience" in rule && rule.audience !== "everyone" ? { field, ...rule } : [],
  );

/** The fields of an entity or a record that can hold what somebody typed about a person, public ones too. */
export function freeTextFieldsOf(name: string): readonly string[] {
  if (!isEntityName(name)) return (isRecordName(name) && RECORDS[name].personal?.fields) || [];
  return Object.entries(ENTITIES[name].fields).flatMap(([field, rule]) => (rule && "audience" in rule ? field : []));
}
