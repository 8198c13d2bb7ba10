/** A word in lower case and without accents, and where it stands in the text. */
export type Word = { text: string; start: number; end: number };

const LETTERS_WITHOUT_DECOMPOSITION: Record<string, string> = {
  ß: "ss",
  ø: "o",
  æ: "ae",
  œ: "oe",
  ł: "l",
  đ: "d",
  ı: "i",
  ς: "σ",
};

const isDigit = (codePoint: number) => /\p{Nd}/u.test(String.fromCodePoint(codePoint));

/** Unicode keeps each script's digits together, from 0 to 9. */
function westernDigit(digit: string): string {
  const codePoint = digit.codePointAt(0) ?? 0;
  let zero = codePoint;
  while (isDigit(zero - 1)) zero--;
  return String((codePoint - zero) % 10);
}

function plain(text: string): string {
  if (/^[a-z\d]*$/i.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "")
    .replace(/[ßøæœłđıς]/g, (letter) => LETTERS_WITHOUT_DECOMPOSITION[letter] ?? letter)
    .replace(/\p{Nd}/gu, westernDigit);
}

const UNSPACED = String.raw`[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]`;
const LETTER = String.raw`(?:(?!${UNSPACED})[\p{L}\p{M}])`;

/**
 * Each character of a script without spaces is a word. A number stays with up to three letters, as in 9a, 12bis, A13 and
 * SW1A, and is parted from a longer word, as in Markt12. An apostrophe only parts an article, as in l'Église.
 */
const WORD = new RegExp(
  [
    UNSPACED,
    String.raw`\d{4}[a-z]{2}(?=\d)`,
    String.raw`${LETTER}{0,2}\p{Nd}+(?:${LETTER}{1,3}(?!${LETTER}))?`,
    `${LETTER}{2,}(?:['’\`]${LETTER}+)*`,
    LETTER,
  ].join("|"),
  "giu",
);

export const splitIntoWords = (text: string): Word[] =>
  [...text.matchAll(WORD)]
    .map(({ 0: written, index }) => ({ text: plain(written), start: index, end: index + written.length }))
    .filter((word) => word.text !== "");

export const wordsOf = (text: string): string[] => splitIntoWords(text).map((word) => word.text);

/** A text without its spaces, case, accents and punctuation. */
export const compact = plain;

export const postcodeOf = (text: string): string => compact(text).toUpperCase();
