import type { RecordDefinition } from "@gripboard/contract";
import {
  ENTITIES,
  ENTITY_NAMES,
  type Entities,
  type EntityName,
  type Fields,
  type Id,
  incidentIdOf,
  isEntityName,
  isRecordName,
  may,
  privateFieldsOf,
  RECORDS,
  type Role,
  type Scope,
} from "@gripboard/contract";

/** `incidentId` is the incident that the reader's own team is on now. */
export type Reader = { role: Role; scope: Scope; incidentId: Id | null };

const PRIVATE_FIELDS = new Map<string, string[]>(ENTITY_NAMES.map((name) => [name, privateFieldsOf(name)]));

const NAME_FIELDS = new Map<string, string[]>(
  ENTITY_NAMES.map((name) => [
    name,
    Object.entries(ENTITIES[name].fields).flatMap(([field, rule]) =>
      rule && "audience" in rule && rule.audience === "persons" ? field : [],
    ),
  ]),
);

/** What is shared between readers is shared by role, and a role doesn't say which service a crew is of. */
function withoutNamesForCrews<Shown extends object>(entity: string, fields: Shown, { role }: Reader): Shown {
  const names = role === "field" ? (NAME_FIELDS.get(entity) ?? []) : [];
  if (names.length === 0) return fields;
  const shown = { ...fields };
  for (const field of names) Reflect.deleteProperty(shown, field);
  return shown;
}

/** Entries of a kind that this release doesn't know are kept from everyone but administrators. */
function audienceOf(entity: string): RecordDefinition["audience"] {
  if (isEntityName(entity)) return "everyone";
  return isRecordName(entity) ? RECORDS[entity].audience : "administrators";
}

export const seesEntity = (reader: Reader, entity: string): boolean =>
  reader.role === "admin" || audienceOf(entity) !== "administrators";

/** Readers who aren't planners only learn that a plan has changed, because they may not be allowed to see that plan. */
export const seesFields = (reader: Reader, entity: string): boolean =>
  audienceOf(entity) !== "planners" || isPlanner(reader);

export const isPlanner = ({ role }: Pick<Reader, "role">): boolean => may({ role }, "coordinate");

export function seesPrivate(reader: Reader, incidentId: Id | null): boolean {
  if (reader.scope === "calls") return false;
  if (reader.role === "field") return incidentId !== null && incidentId === reader.incidentId;
  return reader.role !== "viewer";
}

export const hasPrivateFields = (entity: string, fields: Fields): boolean =>
  PRIVATE_FIELDS.get(entity)?.some((name) => name in fields) ?? false;

export function splitPrivate(entity: string, fields: Fields): { data: Fields; privateData: Fields | null } {
  const names = PRIVATE_FIELDS.get(entity) ?? [];
  const entries = Object.entries(fields);
  const hidden = entries.filter(([name]) => names.includes(name));
  return {
    data: Object.fromEntries(entries.filter(([name]) => !names.includes(name))),
    privateData: hidden.length > 0 ? Object.fromEntries(hidden) : null,
  };
}

function placeholdersFor(entity: string, fields: object): Fields | undefined {
  const rule = isEntityName(entity) ? ENTITIES[entity].placeholders : undefined;
  const applies = rule && Object.entries(rule.where).every(([field, value]) => Reflect.get(fields, field) === value);
  return applies ? rule.values : undefined;
}

/** The fields of a journal entry as a reader may see them. */
export const visibleFields = (
  { entity, data, privateData }: { entity: string; data: Fields; privateData: Fields | null },
  reader: Reader,
  incidentId: Id | null,
): Fields =>
  seesPrivate(reader, incidentId)
    ? withoutNamesForCrews(entity, { ...data, ...privateData }, reader)
    : { ...data, ...placeholdersFor(entity, data) };

export function presentEntity<Name extends EntityName>(
  name: Name,
  entity: Entities[Name],
  reader: Reader,
): Entities[Name] {
  if (seesPrivate(reader, incidentIdOf(name, entity))) return withoutNamesForCrews(name, entity, reader);
  const shown = { ...entity, ...placeholdersFor(name, entity) };
  for (const field of PRIVATE_FIELDS.get(name) ?? []) Reflect.deleteProperty(shown, field);
  return shown;
}
