/* Finds the languages in locales/. Each folder there is a language, named by its BCP 47 tag. */
export type Texts = { [key: string]: string | Texts };

/**
 * These few texts are needed in every language at once: the switcher names each language, the finder understands a
 * status in any of them, and a public alert is written in two.
 */
const SHARED_FILES = import.meta.glob<Texts>("../../../../locales/*/screens/{language,status,alert-templates}.json", {
  eager: true,
  import: "default",
});

/** All other translations are fetched on demand. English is part of the first load, because it is the fallback. */
const LAZY_FILES = import.meta.glob<Texts>(
  [
    "../../../../locales/*/screens/*.json",
    "../../../../locales/*/messages/*.json",
    "../../../../locales/*/problems.json",
    "!../../../../locales/*/screens/{language,status,alert-templates}.json",
    "!../../../../locales/en/**",
  ],
  { import: "default" },
);

const languageOf = (path: string): string => /locales\/([^/]+)\//.exec(path)?.[1] ?? "";

const filesOf = <File>(files: Record<string, File>, language: string) =>
  Object.entries(files).filter(([path]) => languageOf(path) === language);

export const LANGUAGES = [...new Set(Object.keys({ ...SHARED_FILES, ...LAZY_FILES }).map(languageOf))].sort();

export const sharedTextsOf = (language: string): Texts =>
  Object.assign({}, ...filesOf(SHARED_FILES, language).map(([, texts]) => texts));

/** Fetches the texts of a language that are not in the first load. */
export async function fetchTextsOf(language: string): Promise<Texts> {
  const files = filesOf(LAZY_FILES, language);
  async function textsIn(part: string): Promise<Texts> {
    const chosen = files.filter(([path]) => path.includes(`/${language}/${part}`));
    return Object.assign({}, ...(await Promise.all(chosen.map(([, load]) => load()))));
  }
  const [screens, problems, messages] = await Promise.all([
    textsIn("screens"),
    textsIn("problems"),
    textsIn("messages"),
  ]);
  return { ...screens, problems, messages };
}

/** A value from the language's own language.json. It never falls back to English, which would misname the language. */
function settingOf(language: string, name: "name" | "dateLocale"): string {
  const settings = sharedTextsOf(language).language;
  const value = typeof settings === "object" ? settings[name] : undefined;
  return typeof value === "string" ? value : language;
}

/** What a language calls itself, such as "Nederlands". */
export const languageName = (language: string): string => settingOf(language, "name");

/** The locale for dates. English names en-GB, because plain "en" would put the month before the day. */
export const dateLocaleOf = (language: string): string => settingOf(language, "dateLocale");

/** The first of the preferred tags that is available, as a whole ("pt-BR") or without its region ("pt"). */
export const bestLanguage = (preferred: readonly string[], available: string[]): string =>
  preferred.flatMap((tag) => [tag, tag.replace(/-.*/, "")]).find((tag) => available.includes(tag)) ?? "en";

/** A language's name in the reader's own language, such as "Dutch". */
export const languageNameIn = (reader: string, language: string): string =>
  new Intl.DisplayNames(reader, { type: "language" }).of(language) ?? language;

/** The languages in which labels and public alerts are written. English is required, so it comes first. */
export const WRITTEN_LANGUAGES = ["en", ...LANGUAGES.filter((language) => language !== "en")];
