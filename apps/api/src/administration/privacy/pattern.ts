import { groupBy, type MentionSearch, phoneKey } from "@gripboard/contract";

/* Finds a name or a number however it was typed. */

const MIN_PHONE_DIGITS = 6;

/** Shorter words of a name, such as "van", say nothing about who it is. */
const MIN_TELLING_LETTERS = 4;

const MARKS = "[\u0300-\u036f]*";

const baseOf = (text: string) =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();

/** The Latin, Greek and Cyrillic letters, by the plain small letter that each is a form of. */
const FORMS = groupBy(
  Array.from({ length: 0x2000 }, (_, point) => String.fromCodePoint(point)).filter((each) => /\p{L}/u.test(each)),
  baseOf,
);

/** The scripts that put spaces between words. In the others a name stands among other letters. */
const WORD_LETTER = "[\\p{N}\\p{sc=Latin}\\p{sc=Greek}\\p{sc=Cyrillic}]";

const lettersOf = (word: string) =>
  [...word].map((letter) => `[${[letter, ...(FORMS.get(letter) ?? [])].join("")}]${MARKS}`).join("");

/** A country code or a trunk prefix, which belongs to the number and goes with it. */
const PHONE_START = "(?:(?:\\+|00)\\d{1,3}[ .-]?)?(?:\\(0\\) ?)?(?:\\(?\\d[ .-]?)?";

export type Pattern = {
  /** Matches each mention, for `replace` and `search`. */
  exact: RegExp;
  /** Also matches a single word of the name, even within another word, for a text that must not give it away. */
  anyWord: RegExp;
  /** Matches at least the JSON that holds one, in the form that PostgreSQL reads too. */
  rough: string;
};

export function patternFor({ text, withinWords }: MentionSearch): Pattern {
  const digits = /^[\d\s()+.-]+$/.test(text) ? phoneKey(text.replace(/^\D*0+/, "")) : "";
  if (digits.length >= MIN_PHONE_DIGITS) {
    const rough = [...digits].join("[ ().\u00a0-]{0,3}");
    const anyWord = new RegExp(`(?:(?<!\\d)${PHONE_START})?${rough}`, "gu");
    return { rough, anyWord, exact: withinWords ? anyWord : new RegExp(`(?<!\\d)${PHONE_START}${rough}(?!\\d)`, "gu") };
  }
  const words =
    baseOf(text)
      .normalize("NFC")
      .match(/[\p{L}\p{N}\p{M}]+/gu) ?? [];
  const name = words.map(lettersOf).join("[^\\p{L}\\p{N}]{1,4}");
  const [longest = ""] = words.toSorted((a, b) => b.length - a.length);
  const exact = withinWords ? name : `(?<!${WORD_LETTER})${name}(?!${WORD_LETTER})`;
  const anyWord = [name, ...words.filter(({ length }) => length >= MIN_TELLING_LETTERS).map(lettersOf)].join("|");
  return { rough: lettersOf(longest), exact: new RegExp(exact, "gu"), anyWord: new RegExp(anyWord, "gu") };
}
