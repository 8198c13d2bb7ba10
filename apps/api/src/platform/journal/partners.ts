import {
  ENTITIES,
  type Fields,
  filterWorld,
  type Id,
  type InvitationPart,
  incidentIdOf,
  isEntityName,
  type World,
} from "@gripboard/contract";
import type { Reader } from "./reader.ts";

export const invitedIds = ({ invitations }: Reader): Id[] => invitations.map(({ incidentId }) => incidentId);

export const isInvitedTo = ({ invitations }: Reader, incidentId: Id | null, part: InvitationPart | "any"): boolean =>
  invitations.some((each) => each.incidentId === incidentId && (part === "any" || each.parts.includes(part)));

export const hasValues = (fields: object, values: Fields = {}): boolean =>
  Object.entries(values).every(([field, value]) => Reflect.get(fields, field) === value);

/** Whether an entity, or an entry with these fields of it, exists for a partner. */
export function existsForPartner(reader: Reader, entity: string, fields: object, incidentId: Id | null): boolean {
  const rule = isEntityName(entity) ? ENTITIES[entity].partners : undefined;
  return rule !== undefined && isInvitedTo(reader, incidentId, rule.part) && hasValues(fields, rule.where);
}

/** The part of a world that exists for a reader, which is all of it unless they are a partner. */
export const worldFor = (reader: Reader, world: World): World =>
  reader.role === "partner"
    ? filterWorld(world, (name, entity) => existsForPartner(reader, name, entity, incidentIdOf(name, entity)))
    : world;
