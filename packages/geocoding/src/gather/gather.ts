import type { WordSet } from "../parse/query.ts";
import type { Entry } from "./entries.ts";
import type { Gazetteer } from "./gazetteer.ts";
import type { Term } from "./terms.ts";

/** A word that fits more names than this only brings in those that it fits best. */
const MAX_PER_TERM = 1500;

/** A postcode that was typed and that the map has, with the streets that have it. */
export type TypedPostcode = { words: WordSet; postcode: string; entries: Entry[] };

export const postcodesIn = (gazetteer: Gazetteer, terms: Term[]): TypedPostcode[] =>
  terms
    .map(({ words, text }) => ({ words, postcode: text.toUpperCase() }))
    .map((typed) => ({ ...typed, entries: gazetteer.withPostcode(typed.postcode) }))
    .filter(({ entries }) => entries.length > 0);

/** Finds the entries that are worth scoring: those that share a word or a postcode with the query. */
export function gather(gazetteer: Gazetteer, terms: Term[], postcodes: TypedPostcode[]): Set<Entry> {
  const gathered = new Set(postcodes.flatMap(({ entries }) => entries));
  let isCutShort = false;
  for (const { fits } of terms) {
    let room = MAX_PER_TERM;
    for (const [word] of [...fits].sort(([a, costA], [b, costB]) => costA - costB || a.length - b.length)) {
      const entries = gazetteer.withWord(word, room + 1);
      for (const entry of entries.slice(0, room)) gathered.add(entry);
      room -= entries.length;
      isCutShort ||= room < 0;
      if (room <= 0) break;
    }
  }
  if (!isCutShort) return gathered;

  // A country has thousands of Church Streets, and the one in the town that was typed must not be lost among them.
  const isTyped = ({ wordings }: Entry) =>
    wordings.some(({ parts }) => parts.some(({ text }) => terms.some(({ fits }) => fits.get(text) === 0)));
  const towns = [...gathered].filter((entry) => entry.name.kind === "district" && isTyped(entry));
  for (const city of new Set(towns.flatMap(({ name }) => name.city ?? [])))
    for (const entry of gazetteer.inTown(city)) if (isTyped(entry)) gathered.add(entry);
  return gathered;
}
