import { z } from "zod";
import { part } from "../dispatch/parts.ts";
import { defineEntity } from "../platform/entity.ts";
import { groupBy } from "../platform/group-by.ts";
import { importResult } from "../platform/imports.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, instant, listOf, paging, text, timeTravel } from "../platform/values.ts";

export const MAX_PERSONS_AT_ONCE = 2000;

export const triage = z.enum(["T1", "T2", "T3", "T4"]);
export type Triage = z.infer<typeof triage>;

export const personWhereabouts = z.enum(["missing", "on-scene", "centre", "in-transport", "hospital", "home", "dead"]);
export type PersonWhereabouts = z.infer<typeof personWhereabouts>;

export const person = part
  .extend({
    tag: z.string().nullable().optional(),
    name: z.string().nullable().optional().describe("A name or a description"),
    place: z.string().nullable().optional().describe("Their room, or where they were found"),
    triage: triage.nullable(),
    whereabouts: personWhereabouts,
    centreId: id.nullable().default(null),
    assignmentId: id.nullable().default(null).describe("That of the ambulance that takes them"),
    hospitalId: id.nullable().default(null).describe("The hospital that they are in, or are going to"),
    joinedToId: id.nullable().default(null).describe("For a double: the person that it was joined to"),
    enteredById: id.nullable(),
    registeredAt: instant,
  })
  .meta({ id: "RegisteredPerson" });
export type Person = z.infer<typeof person>;

export const personEntity = defineEntity(person, {
  events: ["added", "moved", "joined", "edited"],
  picture: { list: "persons", withIncident: true },
  desks: "opened",
  phones: "involved",
  fields: {
    tag: { audience: "operational", retention: { eraseTo: null } },
    name: { audience: "persons", retention: { eraseTo: null } },
    place: { audience: "operational", retention: { eraseTo: null } },
  },
  onMerge: "custom",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** Leaves out the doubles that have been joined to someone else. */
export const withoutDoubles = (persons: Person[]): Person[] => persons.filter(({ joinedToId }) => joinedToId === null);

/** Two tags that differ only in case, spaces or hyphens are the same tag. */
export const tagKey = (tag: string | null | undefined): string => tag?.toUpperCase().replace(/[\s-]/g, "") ?? "";

/** Two names that differ only in case, accents, punctuation or the order of their words are the same name. */
export const nameKey = (name: string | null | undefined): string =>
  (
    name
      ?.normalize("NFD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? []
  )
    .sort()
    .join(" ");

/** Pairs with the same tag, or with the same name unless their tags differ or both are still missing. The older comes first. */
export function likelyDoubles(persons: Person[]): [Person, Person][] {
  const pairsBy = (keyOf: (each: Person) => string) =>
    [...groupBy(withoutDoubles(persons).filter(keyOf), keyOf).values()].flatMap(([first, ...others]) =>
      others.map((other): [Person, Person] => [first, other]),
    );
  const namesakes = pairsBy(({ name }) => nameKey(name)).filter(
    ([a, b]) => !(a.tag && b.tag) && !(a.whereabouts === "missing" && b.whereabouts === "missing"),
  );
  return [...pairsBy(({ tag }) => tagKey(tag)), ...namesakes];
}

const headcount = z.object({
  registered: z.int(),
  accountedFor: z.int().describe("All who aren't missing"),
  byTriage: z.partialRecord(triage, z.int()).describe("Without the dead. A class that nobody has is left out"),
  byWhereabouts: z.partialRecord(personWhereabouts, z.int()),
});
export type Headcount = z.infer<typeof headcount>;

export function headcountOf(all: Pick<Person, "triage" | "whereabouts" | "joinedToId">[]): Headcount {
  const persons = all.filter(({ joinedToId }) => joinedToId === null);
  const byTriage: Headcount["byTriage"] = {};
  const byWhereabouts: Headcount["byWhereabouts"] = {};
  for (const each of persons) {
    byWhereabouts[each.whereabouts] = (byWhereabouts[each.whereabouts] ?? 0) + 1;
    if (each.triage && each.whereabouts !== "dead") byTriage[each.triage] = (byTriage[each.triage] ?? 0) + 1;
  }
  return {
    registered: persons.length,
    accountedFor: persons.length - (byWhereabouts.missing ?? 0),
    byTriage,
    byWhereabouts,
  };
}

export const listedPerson = z.strictObject({
  tag: text(40).nullish(),
  name: text(200).nullish(),
  place: text(200).nullish(),
});
export type ListedPerson = z.infer<typeof listedPerson>;

const personFields = backdating.extend({
  ...listedPerson.shape,
  triage: triage.nullish(),
  whereabouts: personWhereabouts
    .optional()
    .describe("Someone missing who gets a triage class is `on-scene` by default"),
  isFound: z.boolean().optional().describe("Makes someone missing `on-scene`, and leaves any other whereabouts alone"),
  centreId: id.nullish(),
  hospitalId: id.nullish(),
});

export const personRoutes = {
  addPerson: {
    method: "POST",
    path: "/api/incidents/{id}/persons",
    summary: "Put a person in the register. With a tag that it has already, this adds to that person",
    permission: "report",
    params: idInPath,
    body: personFields,
    status: 201,
    response: person,
  },
  addPersons: {
    method: "POST",
    path: "/api/incidents/{id}/person-lists",
    summary: "Register a building's list as missing, except those who are there by tag, or by name and place",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ persons: z.array(listedPerson).min(1).max(MAX_PERSONS_AT_ONCE) }),
    response: z.object({ added: z.int(), known: z.int() }),
  },
  readPersonFile: {
    method: "POST",
    path: "/api/person-files",
    summary: "Read the names, rooms and tags from a table of at most 1 MB. Nothing is stored",
    permission: "dispatch",
    upload: true,
    response: importResult.pick({ warnings: true }).extend({ persons: z.array(listedPerson) }),
  },
  listPersons: {
    method: "GET",
    path: "/api/incidents/{id}/persons",
    summary: "The register, without joined doubles",
    permission: "read",
    params: idInPath,
    query: paging,
    response: listOf(person),
  },
  editPerson: {
    method: "PATCH",
    path: "/api/persons/{id}",
    summary: "Triage a person, say where they are, or correct their details",
    permission: "report",
    params: idInPath,
    body: personFields,
    response: person,
  },
  joinPersons: {
    method: "POST",
    path: "/api/persons/{id}/join",
    summary: "Say that this person is another one of the register, who keeps the details of both",
    permission: "dispatch",
    params: idInPath,
    body: z.strictObject({ intoId: id }),
    response: person,
  },
  getHeadcount: {
    method: "GET",
    path: "/api/incidents/{id}/headcount",
    summary: "The register's totals",
    permission: "read",
    params: idInPath,
    query: timeTravel,
    response: headcount,
  },
} satisfies Routes;
