import { type ImportField, importField, type Message, type MessageArgs } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { normaliseName } from "../input/names.ts";
import { fieldsByRole } from "../tracks/field-names.ts";
import type { ReadOptions } from "./read-context.ts";

/** The index of the column that each field is read from. */
export type ColumnMapping = Partial<Record<ImportField, number>>;

/** Describes the columns of one kind of import. */
export type Layout = {
  fields: ImportField[];
  guessMapping(names: string[], hasGeometry: boolean): ColumnMapping;
  /** Names a required field that has no column, with one of the message codes that start with `column-`. */
  missingColumn(has: (field: ImportField) => boolean, hasGeometry: boolean): Message | false;
  /** The error for a file that isn't a table at all. */
  notATable: MessageArgs;
  allowsSpaceDelimiter?: boolean;
};

/**
 * The column names of each field, in English and Dutch, as `normaliseName` gives them. If a file has two of a field's
 * names, the one that is listed first wins.
 */
export type ColumnNames = Partial<Record<ImportField, string | RegExp>>;

export const POSITION_FIELDS: ImportField[] = ["lat", "lon", "point"];

export const ADDRESS_NAMES: ColumnNames = {
  address:
    "address adres bezoekadres streetaddress addressorstreet adresofstraat straatenhuisnummer street straat straatnaam",
  houseNumber: "housenumber huisnummer huisnr",
  postcode: "postcode postalcode zip zipcode pc pc6",
  city: "city town plaats woonplaats plaatsnaam",
};

type LayoutDefinition = Pick<Layout, "missingColumn"> & { names: ColumnNames; hasPosition?: boolean; example: string };

/** Makes a layout that recognises columns by name. A column goes to the first field that lists its name. */
export function layoutOf({ names, hasPosition, missingColumn, example }: LayoutDefinition): Layout {
  const namedFields = Object.keys(names).map((field) => importField.parse(field));
  return {
    fields: hasPosition ? [...namedFields, ...POSITION_FIELDS] : namedFields,
    missingColumn,
    notATable: ["file-not-a-table", { example }],
    guessMapping(columns, hasGeometry) {
      const normalised = columns.map(normaliseName);
      const mapping: ColumnMapping = {};
      for (const field of namedFields) {
        const known = names[field] ?? "";
        const indexes =
          typeof known === "string"
            ? known.split(" ").map((name) => normalised.indexOf(name))
            : [normalised.findIndex((name) => known.test(name))];
        mapping[field] = indexes.find((index) => index >= 0 && !Object.values(mapping).includes(index));
      }
      if (!hasPosition) return mapping;
      const { lat, lon, point } = fieldsByRole(columns);
      const isTaken = Object.values(mapping).includes(point?.index ?? -1);
      return {
        ...mapping,
        lat: lat?.index,
        lon: lon?.index,
        point: hasGeometry || (lat && lon) || isTaken ? undefined : point?.index,
      };
    },
  };
}

/** Makes the column names unique and not empty, so that a user can choose any column by its name. */
export function uniqueColumnNames(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((rawText, index) => {
    const name =
      rawText
        .replace(/[\s\p{Control}]+/gu, " ")
        .trim()
        .slice(0, 200) || `Column ${index + 1}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return seen.get(name) === 1 ? name : `${name} (${seen.get(name)})`;
  });
}

export function columnIndexOf(column: string, names: string[]): number {
  const exact = names.indexOf(column);
  return exact >= 0 ? exact : names.findIndex((name) => normaliseName(name) === normaliseName(column));
}

/**
 * Guesses the mapping and applies the user's choices. A column that the user chose for one field isn't guessed for
 * another.
 */
export function mappingOf(
  layout: Layout,
  names: string[],
  hasGeometry: boolean,
  chosenColumns: ReadOptions["column"] = {},
): ColumnMapping {
  const unknownField = importField.options.find((field) => field in chosenColumns && !layout.fields.includes(field));
  if (unknownField)
    throw new FormatError("file-no-such-field", { field: unknownField, fields: layout.fields.join(", ") });
  const taken = Object.values(chosenColumns).map((column) => (column ? columnIndexOf(column, names) : -1));
  const guessed = layout.guessMapping(names, hasGeometry);
  const mapping: ColumnMapping = {};
  for (const field of layout.fields) {
    const chosen = chosenColumns[field];
    const index = chosen === undefined ? guessed[field] : chosen ? columnIndexOf(chosen, names) : undefined;
    if (index !== undefined && index >= 0 && (chosen || !taken.includes(index))) mapping[field] = index;
  }
  return mapping;
}
