import type { MapName } from "./address-book.ts";
import { wordsOf } from "./readings.ts";
import { lettersOf, mayFit, misfit, spellingsOf } from "./spelling.ts";

/** The lower the cost, the better the fit. */
export type Match = { name: MapName; cost: number };

/** `own` ends with all of its words joined. `others` has the town's words and the aliases. */
type Entry = { name: MapName; own: string[]; others: string[]; aliases: string[] };

const UNTYPED_WORD_COST = 0.5;

/** A misfit in the town counts heavily: whoever types Triesen doesn't mean Triesenberg, even if only that has the house. */
const TOWN_WEIGHT = 5;
const RESPACED_COST = 0.75;
const KIND_COST = { district: 0, street: 0.1, place: 0.2 };

/** Breaks ties, so that equal fits come in the same order on every server. */
const inOrder = (a: MapName, b: MapName) =>
  a.name === b.name ? a.location[0] - b.location[0] : a.name < b.name ? -1 : 1;

/** The map's names by their words. A map has far fewer words than addresses, so all are compared with what is typed. */
export class Gazetteer {
  readonly #entriesByWord = new Map<string, Entry[]>();
  readonly #words: { word: string; letters: number }[] = [];

  /** The streets with exactly this name, whatever its spaces, case and accents, and however "straat" is shortened. */
  streetsNamed(written: string): MapName[] {
    const words = wordsOf(written);
    const spellings = [words, words.map((word) => spellingsOf(word.replace(/(?<=..)str$/, "straat")).at(-1))];
    return [...new Set(spellings.map((spelling) => spelling.join("")))].flatMap((key) =>
      (this.#entriesByWord.get(key) ?? []).flatMap(({ name, own }) =>
        name.kind === "street" && own.at(-1) === key ? name : [],
      ),
    );
  }

  add(name: MapName): void {
    const words = wordsOf(name.name);
    const aliases = wordsOf(name.aliases ?? "");
    const own = [...words, words.join("")];
    const others = [...wordsOf(name.city ?? ""), ...aliases];
    const entry = { name, own, others, aliases };
    for (const word of new Set([...own, ...others])) {
      const entries = this.#entriesByWord.get(word);
      if (entries) entries.push(entry);
      else {
        this.#entriesByWord.set(word, [entry]);
        this.#words.push({ word, letters: lettersOf(word) });
      }
    }
  }

  /** Gives a function that finds the names which fit all of some words, the best first. It remembers each word's fits. */
  matcher(): (words: string[]) => Match[] {
    const known = new Map<string, Map<string, number>>();
    const fitsOf = (typed: string) => {
      const fits = known.get(typed) ?? this.#wordsLike(typed);
      known.set(typed, fits);
      return fits;
    };
    return (words) => {
      const best = new Map<MapName, number>();
      // "Jaffa laan" and "oudedelft" are the same names with other spaces.
      const respaced = words.length > 1 ? [[words.slice(0, 2).join(""), ...words.slice(2)]] : [];
      for (const [index, spelling] of [words, ...respaced].entries()) {
        for (const { name, cost } of this.#match(spelling.map(fitsOf))) {
          best.set(name, Math.min(cost + index * RESPACED_COST, best.get(name) ?? Number.POSITIVE_INFINITY));
        }
      }
      return [...best]
        .map(([name, cost]) => ({ name, cost }))
        .sort((a, b) => a.cost - b.cost || a.name.name.length - b.name.name.length || inOrder(a.name, b.name));
    };
  }

  #wordsLike(typed: string): Map<string, number> {
    const fits = new Map<string, number>();
    for (const spelling of spellingsOf(typed)) {
      const isLikely = mayFit(spelling);
      for (const { word, letters } of this.#words) {
        const cost = isLikely(letters) ? misfit(spelling, word) : undefined;
        if (cost !== undefined) fits.set(word, Math.min(cost, fits.get(word) ?? cost));
      }
    }
    return fits;
  }

  #match(typed: Map<string, number>[]): Match[] {
    const [rarest] = typed.toSorted((a, b) => a.size - b.size);
    const entries = new Set([...(rarest?.keys() ?? [])].flatMap((word) => this.#entriesByWord.get(word) ?? []));
    return [...entries]
      .map((entry) => ({ name: entry.name, cost: costOf(entry, typed) }))
      .filter(({ cost }) => Number.isFinite(cost));
  }
}

function cheapest(fits: Map<string, number>, words: string[]): number {
  let least = Number.POSITIVE_INFINITY;
  for (const word of words) least = Math.min(least, fits.get(word) ?? least);
  return least;
}

function costOf({ name, own, others, aliases }: Entry, typed: Map<string, number>[]): number {
  const ownCosts = typed.map((fits) => cheapest(fits, own));
  const costs = typed.map((fits, index) =>
    Math.min(ownCosts[index] ?? 0, cheapest(fits, others) * TOWN_WEIGHT + UNTYPED_WORD_COST),
  );

  // The name of a town alone doesn't call up all of its streets, but "hospital" does find each hospital.
  const isNamed = ownCosts.some((cost, index) => cost === costs[index] && Number.isFinite(cost));
  const isMeant = isNamed || typed.some((fits) => Number.isFinite(cheapest(fits, aliases)));
  if (!isMeant) return Number.POSITIVE_INFINITY;

  const untyped = Math.max(0, own.length - 1 - typed.length);
  return costs.reduce((sum, cost) => sum + cost, KIND_COST[name.kind] + untyped * UNTYPED_WORD_COST);
}
