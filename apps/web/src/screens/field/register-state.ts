import type { Id, Person, RequestOf } from "@gripboard/contract";
import { tagKey } from "@gripboard/contract";
import type { Crew } from "./useCrew.ts";

type Observation = RequestOf<"editPerson">["body"];

/** Someone whom the phone has yet to send has a negative id, and is known to the server by their tag. */
export type CrewPerson = Pick<
  Person,
  "id" | "tag" | "name" | "place" | "triage" | "whereabouts" | "assignmentId" | "joinedToId"
>;

function observed(person: CrewPerson, { name, place, triage: kind, whereabouts, isFound }: Observation): CrewPerson {
  return {
    ...person,
    name: person.name ?? name,
    place: person.place ?? place,
    triage: kind ?? person.triage,
    whereabouts:
      whereabouts ?? ((kind || isFound) && person.whereabouts === "missing" ? "on-scene" : person.whereabouts),
  };
}

const UNKNOWN = { triage: null, whereabouts: "missing", assignmentId: null, joinedToId: null } as const;

/** The register with the outbox applied on top. A view that the phone stored under an earlier release has none. */
export function registerOnPhone({ persons = [], items }: Crew, incidentId: Id): CrewPerson[] {
  const register = new Map<Id, CrewPerson>(persons.map((person) => [person.id, person]));
  for (const [index, item] of items.entries()) {
    if (item.state === "refused") continue;
    if (item.name === "addPerson" && item.request.params.id === incidentId) {
      const { tag } = item.request.body;
      const person = [...register.values()].find((each) => tagKey(each.tag) === tagKey(tag)) ?? {
        ...UNKNOWN,
        id: -1 - index,
        tag,
      };
      register.set(person.id, observed(person, item.request.body));
    } else if (item.name === "editPerson" || item.name === "transportPerson") {
      const person = register.get(Number(item.request.params.id));
      if (person && item.name === "editPerson") register.set(person.id, observed(person, item.request.body));
      if (person && item.name === "transportPerson")
        register.set(person.id, { ...person, whereabouts: "on-scene", assignmentId: item.request.body.assignmentId });
    }
  }
  return [...register.values()];
}
