import { type BodyOf, groupBy, type Id, type ListedPerson, nameKey, tagKey } from "@gripboard/contract";
import { incidentAndTimeSinceStart } from "../../dispatch/incidents/reporting.ts";
import { latest } from "../../platform/clock.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { detailsOfBoth, newPerson } from "./commands.ts";
import { getPerson } from "./queries.ts";

const keyOf = ({ tag, name, place }: ListedPerson) =>
  [tagKey(tag), nameKey(name), !tagKey(tag) && nameKey(place)].join();

/**
 * Registers the lines that are new, and returns how many those were. A line is compared with how each person was first
 * entered, since their place changes when they are found. Namesakes in one room are two people, and so are two names
 * with one tag, which then show as a likely double.
 */
export async function addPersons(tx: Tx, id: Id, { persons, observedAt }: BodyOf<"addPersons">): Promise<number> {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  const registered = await partsOf(tx.db, "person", incident.id);
  const entries: { privateData: ListedPerson | null }[] = await tx
    .db("journal")
    .where({ entity: "person", event: "person.added" })
    .whereRaw("entity_id = any(?)", [registered.map((person) => person.id)])
    .select("privateData");
  const unmatched = groupBy(entries, ({ privateData }) => keyOf(privateData ?? {}));
  const tagged = new Map(registered.filter(({ tag }) => tagKey(tag)).map((person) => [tagKey(person.tag), person]));

  const fresh: ListedPerson[] = [];
  const seen = new Set<string>();
  for (const line of persons.filter(({ name, tag }) => name || tagKey(tag))) {
    const [key, tag] = [keyOf(line), tagKey(line.tag)];
    const isKnown = (tag && seen.has(key)) || unmatched.get(key)?.pop();
    const holder = seen.has(tag) ? undefined : tagged.get(tag);
    seen.add(key).add(tag);
    if (isKnown) continue;
    if (holder) {
      const person = await getPerson(tx.db, holder.id);
      await tx.edit("person", "person.edited", person, detailsOfBoth(person, line), latest(at, person.registeredAt));
    } else fresh.push(line);
  }
  await tx.createAll(
    "person",
    "person.added",
    fresh.map((line) => newPerson(tx, incident.id, line, at)),
    at,
  );
  return fresh.length;
}
