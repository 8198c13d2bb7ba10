/* The ways in which a typed query can be read. None of this looks at the map. */

const LETTERS_WITHOUT_DECOMPOSITION: Record<string, string> = {
  ß: "ss",
  ø: "o",
  æ: "ae",
  œ: "oe",
  ł: "l",
  đ: "d",
  ı: "i",
};

/** Lower case, without accents or punctuation. A number glued to a name, as in "markt12", becomes a word of its own. */
export const wordsOf = (text: string): string[] =>
  text
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}|['’`]/gu, "")
    .replace(/[ßøæœłđı]/g, (letter) => LETTERS_WITHOUT_DECOMPOSITION[letter] ?? letter)
    .replace(/(\p{L}{3})(\d)/gu, "$1 $2")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

const NOISE =
  /\b(t\.?h\.?v|ter hoogte van|nabij|near|nr|nederland|(the )?netherlands|\d+\w{1,2} (verdieping|etage|floor))\b/gi;

/** Leaves out what people say or paste around an address. */
export const withoutNoise = (text: string): string => text.replace(NOISE, " ").trim() || text;

export const compact = (text: string): string => wordsOf(text).join("");

export const postcodeOf = (text: string): string => compact(text).toUpperCase();

export function houseNumberOf(text: string): number | null {
  const digits = /^\d{1,7}/.exec(text)?.[0];
  return digits ? Number(digits) : null;
}

/** The other words, and the house number as typed: "9", "9a", "12bis". */
export type Numbered = { words: string[]; house: string };

const SUFFIX = /^(\p{L}|\d{1,3}|bis|hs|ii|iii)$/u;

/** Every reading with a house number, which stands before or after the street. A street's name can hold a number too. */
export function numberedReadings(words: string[]): Numbered[] {
  return words.flatMap((word, index) => {
    if (houseNumberOf(word) === null || words.length === 1) return [];
    const suffix = words[index + 1] ?? "";
    const plain = { words: words.toSpliced(index, 1), house: word };
    const suffixed = { words: words.toSpliced(index, 2), house: `${word} ${suffix}` };
    return SUFFIX.test(suffix) && suffixed.words.length > 0 ? [suffixed, plain] : [plain];
  });
}

export type Posted = { postcode: string; house?: string };

/** Every reading as a postcode of one or two words, with or without a number beside it. */
export function postcodeReadings(words: string[]): Posted[] {
  const parts = words.flatMap((word) => /^(\d{4}[a-z]{2})(\d.*)$/.exec(word)?.slice(1) ?? [word]);
  return parts.flatMap((_, index) =>
    [2, 1].flatMap((length) => {
      const postcode = parts.slice(index, index + length).join("");
      if (index + length > parts.length || postcode.length < 4 || !/\d/.test(postcode)) return [];
      const others = parts.toSpliced(index, length);
      const start = others.findIndex((word) => houseNumberOf(word) !== null);
      if (start === -1) return others.length === 0 ? [{ postcode: postcode.toUpperCase() }] : [];
      const suffix = others[start + 1] ?? "";
      return [{ postcode: postcode.toUpperCase(), house: `${others[start]} ${SUFFIX.test(suffix) ? suffix : ""}` }];
    }),
  );
}

const CROSSING_PREFIX = /^\s*(kruising|kruispunt|hoek|corner|crossing|junction)(\s+(van|of))?\s+/i;
const CROSSING_SEPARATOR = /\s*[/&+×]\s*|\s+(?:x|en|and|hoek|met|-)\s+/i;

/** The two streets of a crossing: on either side of a separator, or else of any space. */
export function crossingReadings(text: string): [string[], string[]][] {
  const [first = "", ...rest] = text.replace(CROSSING_PREFIX, "").split(CROSSING_SEPARATOR);
  const words = wordsOf(first);
  if (rest.length > 0) return [[words, wordsOf(rest.join(" "))]];
  return words.slice(1).map((_, index) => [words.slice(0, index + 1), words.slice(index + 1)]);
}
