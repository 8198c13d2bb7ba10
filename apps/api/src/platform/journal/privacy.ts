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
  type PrivateAudience,
  type PrivateRule,
  privateRulesOf,
  RECORDS,
  type RecordDefinition,
} from "@gripboard/contract";
import { hasValue } from "./changes.ts";
import { existsForPartner, hasValues } from "./partners.ts";
import type { Circle, Reader, Subject } from "./reader.ts";

const PRIVATE_RULES = new Map<string, PrivateRule[]>(ENTITY_NAMES.map((name) => [name, privateRulesOf(name)]));

const rulesOf = (entity: string) => PRIVATE_RULES.get(entity) ?? [];

const SERVICES_OF_AUDIENCE: { [Audience in PrivateAudience]?: string[] } = {
  medical: ["medical"],
  persons: ["medical", "civil-defence"],
};

const isForAllServices = (audience: PrivateAudience) => audience === "sent" || audience === "operational";

/** Entries of a kind that this release doesn't know are kept from everyone but administrators. */
function audienceOf(entity: string): RecordDefinition["audience"] {
  if (isEntityName(entity)) return "everyone";
  return isRecordName(entity) ? RECORDS[entity].audience : "administrators";
}

type Entry = { entity: string; id: Id; data: Fields; privateData: Fields | null };

export function seesEntry(reader: Reader, { entity, data, incidentId }: Entry & { incidentId: Id | null }): boolean {
  if (reader.role === "partner") return entity === "lookup" || existsForPartner(reader, entity, data, incidentId);
  return reader.role === "admin" || audienceOf(entity) !== "administrators";
}

/** Readers who aren't planners only learn that a plan has changed, because they may not be allowed to see that plan. */
export const seesFields = (reader: Reader, entity: string): boolean =>
  audienceOf(entity) !== "planners" || isPlanner(reader);

export const isPlanner = ({ role }: Pick<Reader, "role">): boolean => may({ role }, "coordinate");

/** Whether a reader's role opens the private details of an incident. Their services may close some of them again. */
export function seesPrivate(reader: Reader, incidentId: Id | null): boolean {
  if (reader.scope === "calls") return false;
  if (reader.role === "field") return incidentId !== null && incidentId === reader.incidentId;
  return may({ role: reader.role }, "read-desk");
}

/** A crew member without services of their own reads the register's names as their team's service does. */
export function isInAudience(reader: Reader, audience: PrivateAudience, circle: Circle): boolean {
  const isCrewOnRegister = reader.role === "field" && audience === "persons";
  const own = reader.services ?? (isCrewOnRegister ? [reader.teamService] : null);
  if (!own || isForAllServices(audience)) return true;
  if (circle.subjects.some((subject) => reader.emergencies.includes(subject))) return true;
  if (audience !== "medical" && reader.userId !== null && circle.userIds.includes(reader.userId)) return true;
  return (SERVICES_OF_AUDIENCE[audience] ?? circle.services)?.some((service) => own.includes(service)) ?? true;
}

const circleOf = (reader: Reader, entity: string, id: Id, fields: object, incidentId: Id | null): Circle =>
  reader.circles?.get(`${entity} ${id}`) ?? {
    subjects: incidentId ? [`incident ${incidentId}`] : [],
    services: [],
    userIds: [Reflect.get(fields, "enteredById")],
  };

export const hasPrivateFields = (entity: string, fields: Fields): boolean =>
  rulesOf(entity).some(({ field }) => field in fields);

export function splitPrivate(entity: string, fields: Fields): { data: Fields; privateData: Fields | null } {
  const isPrivate = ([name]: [string, unknown]) => rulesOf(entity).some(({ field }) => field === name);
  const entries = Object.entries(fields);
  const hidden = entries.filter(isPrivate);
  return {
    data: Object.fromEntries(entries.filter((entry) => !isPrivate(entry))),
    privateData: hidden.length > 0 ? Object.fromEntries(hidden) : null,
  };
}

/** Notes for the record of access which of a caller's, a patient's or a person's details these fields hold. */
export function noteGiven({ given }: Reader, entity: string, id: Id, fields: object, incidentId: Id | null): void {
  if (!given) return;
  for (const { field, audience } of rulesOf(entity)) {
    if (isForAllServices(audience) || !hasValue(Reflect.get(fields, field))) continue;
    const callId = entity === "call" ? id : Reflect.get(fields, "callId");
    const subject: Subject | undefined = incidentId ? `incident ${incidentId}` : callId && `call ${callId}`;
    if (subject) given.set(subject, (given.get(subject) ?? new Set()).add(audience));
  }
}

const withoutKey = (value: unknown, key: string): unknown =>
  JSON.parse(JSON.stringify(value), (name, inner) => (name === key ? undefined : inner));

/** What takes the place of public fields for a reader who gets no private ones. */
function placeholdersFor(entity: string, fields: object, { role }: Reader): Fields {
  if (!isEntityName(entity)) return {};
  const { placeholders, partners } = ENTITIES[entity];
  const blanks = Object.entries((role === "partner" && partners?.blanks) || {}).filter(([field]) => field in fields);
  return { ...Object.fromEntries(blanks), ...(hasValues(fields, placeholders?.where) && placeholders?.values) };
}

/** Some or all fields of an entity, without those that are closed to a reader. */
function present<Shown extends object>(entity: string, id: Id, fields: Shown, reader: Reader, incidentId: Id | null) {
  const isOpen = seesPrivate(reader, incidentId);
  if (isOpen && !reader.services && reader.role !== "field") return fields;

  const shown: Shown = { ...fields, ...(!isOpen && placeholdersFor(entity, fields, reader)) };
  const circle = circleOf(reader, entity, id, fields, incidentId);
  const sees = (audience: PrivateAudience) =>
    reader.role === "partner"
      ? audience === "operational" && existsForPartner(reader, entity, fields, incidentId)
      : isOpen && isInAudience(reader, audience, circle);
  for (const { field, audience, medicalKey } of rulesOf(entity)) {
    const value: unknown = Reflect.get(shown, field);
    if (!sees(audience)) Reflect.deleteProperty(shown, field);
    else if (value && medicalKey && !sees("medical")) Reflect.set(shown, field, withoutKey(value, medicalKey));
  }
  return shown;
}

/** The fields of a journal entry as a reader may see them. What a record keeps in its private part is never shown. */
export function visibleFields({ entity, id, data, privateData }: Entry, reader: Reader, incidentId: Id | null): Fields {
  const known = privateData && splitPrivate(entity, privateData).privateData;
  const shown = present(entity, id, { ...data, ...known }, reader, incidentId);
  noteGiven(reader, entity, id, shown, incidentId);
  return shown;
}

export function presentEntity<Name extends EntityName>(
  name: Name,
  entity: Entities[Name],
  reader: Reader,
): Entities[Name] {
  const incidentId = incidentIdOf(name, entity);
  const shown = present(name, entity.id, entity, reader, incidentId);
  noteGiven(reader, name, entity.id, shown, incidentId);
  return shown;
}
