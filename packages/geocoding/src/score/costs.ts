/**
 * What each misfit adds to a result's cost. The lowest cost comes first. The order of these figures is what matters:
 * a guess in the street that was typed comes before a real house in any street that only looks like it, and a typo
 * comes before a word that is passed over.
 */
export const COST = {
  /** Each word that is typed but tells nothing about the place, or a minor word of the name that is not typed. */
  slight: 0.3,
  otherName: 0.5,
  otherSpacing: 0.75,
  /** The beginning of a word, where the map has no word that is just so. */
  unfinished: 1,
  byPostcode: 1,
  byType: 1,
  crossing: 1,
  /** A postcode that the map doesn't have, or the rest of a house number. */
  unknownFigure: 2,
  numberApart: 2,
  guess: 3,
  /** A telling word or the end of a word that is left out, where that makes a name of its own. */
  otherWord: 3.5,
  otherHouse: 4,
  typo: 4,
  insideWord: 5,
  neighbouringTown: 6,
  otherPostcode: 8,
  unknownWord: 10,
  furtherUnknownWord: 2,
  outsideRegion: 0.25,
};

/** Among equal fits, a town comes before a street, and that before a shop. */
export const KIND_COST = { district: 0, street: 0.1, place: 0.2 };

/** A result is only certain if every other place costs at least this much more. */
export const CERTAIN_MARGIN = 3.25;

/** Results that cost this much more than the best are left out. */
export const MAX_EXTRA_COST = 7;
