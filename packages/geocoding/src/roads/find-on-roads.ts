import { type FoundAddress, pointAt } from "@gripboard/contract";
import type { AddressBook } from "../address-book.ts";
import { labelOf } from "../label.ts";
import { EXIT_WORDS } from "../languages/lexicon.ts";
import { asTyped, only, type Query, type WordSet, wordAt } from "../parse/query.ts";
import { COST } from "../score/costs.ts";
import type { Hit } from "../score/hits.ts";
import { judgeLeftovers } from "../score/leftovers.ts";
import { locate, sideNamed, spotsOnRoad, stretchesOf } from "./posts.ts";

/** A road's number with a figure after it. `words` are those two. */
type RoadQuery = { road: string; km: number; figure: string; isExit: boolean; words: WordSet; around: number[] };

const ROAD_NUMBER = /^[a-z]{1,2}\d{1,4}[a-z]?$/;

function parseRoad(query: Query): RoadQuery | undefined {
  const { words, text } = query;
  const isOneWord = (index: number) => ROAD_NUMBER.test(wordAt(query, index));
  const isTwoWords = (index: number) =>
    /^\D+$/.test(wordAt(query, index)) && ROAD_NUMBER.test(wordAt(query, index) + wordAt(query, index + 1));
  const first = [isOneWord, isTwoWords]
    .map((test) => words.findIndex((_, index) => test(index)))
    .find((index) => index >= 0);
  if (first === undefined) return undefined;
  const last = isOneWord(first) ? first : first + 1;
  const isFigure = (index: number) => /^(j|km)?\d{1,4}[a-z]?$/.test(wordAt(query, index));
  const hasDecimalsAt = (index: number) =>
    /^[.,٫]$/.test(text.slice(words[index]?.end, words[index + 1]?.start)) &&
    /^\d{1,3}\D{0,2}$/.test(wordAt(query, index + 1));
  const after = words.findIndex((_, index) => index > last && isFigure(index));
  const at =
    after >= 0 ? after : words.findIndex((_, index) => index < first - 1 && isFigure(index) && hasDecimalsAt(index));
  const [whole, next] = words.slice(at);
  if (at < 0 || !whole) return undefined;

  const hasDecimals = next && hasDecimalsAt(at);
  const figure = `${whole.text.replace(/^\D+/, "")}${hasDecimals ? `.${next.text}` : ""}`;
  const end = hasDecimals ? at + 1 : at;
  return {
    road: words
      .slice(first, last + 1)
      .map((word) => word.text.toUpperCase())
      .join(""),
    km: Number.parseFloat(figure),
    figure,
    isExit: !hasDecimals && (EXIT_WORDS.has(wordAt(query, at - 1)) || whole.text.startsWith("j")),
    words: only(first) | only(last) | only(at) | only(end),
    around: [last + 1, at - 1, end + 1, end + 2].filter(
      (index) => index >= 0 && (index < first || index > last) && index !== at && index < words.length,
    ),
  };
}

/** The words of a road's number and a figure with decimals, none of which is a house number. */
export function kilometresIn(query: Query): WordSet {
  const parsed = parseRoad(query);
  return parsed?.figure.includes(".") ? parsed.words : 0;
}

function hitOf(query: Query, words: WordSet, found: FoundAddress, cost: number): Hit {
  const leftovers = judgeLeftovers(query, query.all & ~words, 0, 0);
  const note = leftovers.noted !== 0 && { note: asTyped(query, leftovers.noted) };
  return { found: { ...found, ...note }, cost: cost + leftovers.cost, isExact: !found.doubt && !leftovers.hasUnknown };
}

async function findPosts(
  book: AddressBook,
  query: Query,
  { road, km, figure, words, around }: RoadQuery,
): Promise<Hit[]> {
  const all = await book.postsAround(road, km);
  const beside = [
    ...around.map((index) => ({ text: wordAt(query, index), words: only(index) })),
    { text: figure.replace(/^[\d.]+/, ""), words: 0 },
  ];
  const letter = beside.find(({ text }) => all.some((post) => post.letter === text));
  const sides = new Set(["Li", "Re", ...all.map((post) => post.side)]);
  const side = beside.find((word) => word !== letter && sides.has(sideNamed(word.text)));
  const typed = words | (letter?.words ?? 0) | (side?.words ?? 0);
  const wanted = side && sideNamed(side.text);

  const hits: Hit[] = [];
  for (const posts of stretchesOf(all.filter((post) => post.letter === (letter?.text ?? null)))) {
    const place =
      locate(
        posts.filter((post) => post.side === wanted),
        km,
      ) ?? locate(posts, km);
    if (!place) continue;
    const slipRoad = letter && { label: [road, wanted, km.toFixed(1), letter.text].filter(Boolean).join(" ") };
    const spots = slipRoad
      ? [{ ...slipRoad, location: place.location, headingDeg: null, side: wanted }]
      : await spotsOnRoad(book, road, place.location, { posts, km });
    const onItsSide = spots.filter((spot) => spot.side === wanted);
    for (const { label, location, headingDeg } of onItsSide.length > 0 ? onItsSide : spots) {
      const needsSide = spots.length > 1 && onItsSide.length !== 1;
      const doubt = needsSide ? "which-side" : place.isGuess ? "guess" : undefined;
      const found: FoundAddress = {
        label: place.isGuess ? `${label} (?)` : label,
        kind: "post",
        location: pointAt(location),
        ...(headingDeg !== null && { headingDeg }),
        ...(doubt && { doubt }),
      };
      const hit = hitOf(query, typed, found, place.isGuess ? COST.guess : 0);
      if (needsSide && side?.words)
        hit.found.note = [asTyped(query, side.words), hit.found.note].filter(Boolean).join(", ");
      hits.push(hit);
    }
  }
  return hits;
}

async function findExits(book: AddressBook, query: Query, { road, figure, words, isExit }: RoadQuery): Promise<Hit[]> {
  const hits: Hit[] = [];
  for (const { number, name, location } of await book.exitsOf(road, figure)) {
    const [{ headingDeg = null } = {}] = await book.carriagewaysAt(road, location);
    const found = { label: labelOf(`${road} ⇗ ${number}`, name), kind: "exit", location: pointAt(location) } as const;
    hits.push(hitOf(query, words, headingDeg === null ? found : { ...found, headingDeg }, isExit ? 0 : COST.slight));
  }
  return hits;
}

/** Kilometre posts and exits, as in "A13 Li 9,4" and "A13 afrit 9". A whole number can be either. */
export async function findOnRoads(book: AddressBook, query: Query): Promise<Hit[]> {
  const parsed = parseRoad(query);
  if (!parsed) return [];
  return [
    ...(parsed.isExit ? [] : await findPosts(book, query, parsed)),
    ...(parsed.figure.includes(".") ? [] : await findExits(book, query, parsed)),
  ];
}
