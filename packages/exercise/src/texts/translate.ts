import { type Params, PLACEHOLDER, render } from "./template.ts";

/** The template for each code, as in `locales/<language>/exercise.json`. */
export type ExerciseTexts = Readonly<Record<string, string>>;

type TemplatePair = { source: string; target: string };

const DIGITS = /^\d+$/;

/**
 * Returns a function that translates a stored exercise text, line by line, and leaves any other line as it is. The server
 * stores the texts in English, so a code without a translation stays English.
 */
export const createExerciseTranslator = (english: ExerciseTexts, translated: ExerciseTexts) =>
  translatorFor(Object.entries(english).map(([code, source]) => ({ source, target: translated[code] || source })));

function translatorFor(pairs: TemplatePair[]): (text: string) => string {
  const fixedTexts = new Map<string, string>();
  const templates: { pattern: RegExp; target: string }[] = [];
  for (const { source, target } of pairs) {
    if (source.match(PLACEHOLDER)) templates.push({ pattern: patternOf(source), target });
    else fixedTexts.set(source, target);
  }

  /** A parameter must be digits or an exercise text, so that "Old {{side}}" leaves a real "Old Street" alone. */
  function translateParams(captured: Record<string, string>): Params | undefined {
    const params: Params = {};
    for (const [name, value] of Object.entries(captured)) {
      const translation = DIGITS.test(value) ? value : fixedTexts.get(value);
      if (translation === undefined) return undefined;
      params[name] = translation;
    }
    return params;
  }

  function translateStatement(line: string): string {
    const fixedText = fixedTexts.get(line);
    if (fixedText !== undefined) return fixedText;
    for (const { pattern, target } of templates) {
      const captured = pattern.exec(line)?.groups;
      const params = captured && translateParams(captured);
      if (params) return render(target, params);
    }
    return line;
  }

  const translateParts = (line: string): string =>
    fixedTexts.get(line) ?? line.split(" / ").map(translateStatement).join(" / ");

  // An incident joins the texts of its calls with newlines, and in a field of one line with slashes.
  return (text) => text.split("\n").map(translateParts).join("\n");
}

/** Matches a whole line, with a named group for each placeholder. */
function patternOf(template: string): RegExp {
  // Splitting on a pattern with one group gives literal text at the even indexes and placeholder names at the odd ones.
  const parts = template
    .split(PLACEHOLDER)
    .map((part, index) => (index % 2 === 0 ? escapeRegExp(part) : `(?<${part}>.+?)`));
  return new RegExp(`^${parts.join("")}$`);
}

const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
