import {
  type Entities,
  type EntityName,
  type Fields,
  type Id,
  isEntityName,
  may,
  type Role,
  type Scope,
} from "@gripboard/contract";

/** `incidentId` is the incident that the reader's own team is on now. */
export type Reader = { role: Role; scope: Scope; incidentId: Id | null };

/** The one list that decides what is stored apart and what a role sees, in routes, feed, log and replay alike. */
const PRIVATE_FIELDS: { [Name in EntityName]?: (keyof Entities[Name] & string)[] } = {
  call: ["caller", "description", "hazards", "extra", "people"],
  incident: ["description", "hazards", "extra", "people"],
  action: ["diagnosis"],
  report: ["text"],
  link: ["url", "note"],
  note: ["text"],
  measurement: ["observations"],
};

const ADMIN_ONLY_ENTITIES = ["user", "token", "secret"];

export const seesEntity = (reader: Reader, entity: string): boolean =>
  reader.role === "admin" || !ADMIN_ONLY_ENTITIES.includes(entity);

/** Others only hear that a plan has changed, since it may be one that they can't see. */
export const seesFields = (reader: Reader, entity: string): boolean => entity !== "plan" || isPlanner(reader);

export const isPlanner = ({ role }: Pick<Reader, "role">): boolean => may({ role }, "coordinate");

export function seesPrivate(reader: Reader, incidentId: Id | null): boolean {
  if (reader.scope === "calls") return false;
  if (reader.role === "field") return incidentId !== null && incidentId === reader.incidentId;
  return reader.role !== "viewer";
}

export function splitPrivate(entity: string, fields: Fields): { data: Fields; privateData: Fields | null } {
  const names: string[] = (isEntityName(entity) && PRIVATE_FIELDS[entity]) || [];
  const entries = Object.entries(fields);
  const hidden = entries.filter(([name]) => names.includes(name));
  return {
    data: Object.fromEntries(entries.filter(([name]) => !names.includes(name))),
    privateData: hidden.length > 0 ? Object.fromEntries(hidden) : null,
  };
}

export function incidentIdOf(name: EntityName, entity: Entities[EntityName]): Id | null {
  if (name === "incident") return entity.id;
  return "incidentId" in entity ? entity.incidentId : null;
}

export function presentEntity<Name extends EntityName>(
  name: Name,
  entity: Entities[Name],
  reader: Reader,
): Entities[Name] {
  if (seesPrivate(reader, incidentIdOf(name, entity))) return entity;
  const shown = { ...entity };
  for (const field of PRIVATE_FIELDS[name] ?? []) Reflect.deleteProperty(shown, field);
  return shown;
}
