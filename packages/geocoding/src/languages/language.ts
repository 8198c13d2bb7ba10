/**
 * What the search knows of a language. Words are in lower case and without accents, with spaces between them. A list of
 * texts holds groups, whose words stand for each other.
 */
export type Language = {
  /** The kinds of street, with their abbreviations. Callers often leave these out. */
  streetTypes: string[];
  /** The same, where they are written as the end of a name. */
  streetEndings: string[];
  /** Titles with their abbreviations, which a caller or the map may leave out. */
  titles: string[];
  /** Other abbreviations. These words tell one street from another, so they do count. */
  abbreviations: string[];
  /** The words for first, second and so on. */
  ordinals: string[];
  /** What follows the digits of an ordinal. */
  ordinalEndings: string;
  /** Letters that people type, each followed by what the map has. */
  respellings: string[];
  /** Articles, and words such as "number" and the names of countries, which tell a crew nothing. */
  silentWords: string;
  /** Words such as "opposite", which are passed on to the crew. */
  fillers: string;
  /** The words for a flat or a floor. A number beside one of these is no house number. */
  unitWords: string;
  /** Words that can be part of a house number. */
  numberSuffixes: string;
  crossingWords: string;
  exitWords: string;
  /** The carriageways of a road, seen towards rising kilometres. */
  left: string;
  right: string;
};
