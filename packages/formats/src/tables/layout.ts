import { type ImportField, importField, type Message, type MessageArgs } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { plainName } from "../input/names.ts";
import { fieldsByRole } from "../tracks/field-names.ts";
import type { Wishes } from "./reading.ts";

/** The place of each field among a file's columns. */
export type Mapping = Partial<Record<ImportField, number>>;

/** What one kind of file looks like as a table. */
export type Layout = {
  fields: ImportField[];
  guess(names: string[], hasGeometry: boolean): Mapping;
  /** What it can't do without and has no column for, to follow "no column for the". */
  lack(has: (field: ImportField) => boolean, hasGeometry: boolean): Message | false;
  /** Why a file that is no table at all is refused. */
  noTable: MessageArgs;
  takesSpaces?: boolean;
};

/** For each field its names in English and Dutch, as `plainName` gives them. Of two in a file, the earlier here wins. */
export type Names = Partial<Record<ImportField, string | RegExp>>;

export const POSITION_FIELDS: ImportField[] = ["lat", "lon", "point"];

export const ADDRESS_NAMES: Names = {
  address:
    "address adres bezoekadres streetaddress addressorstreet adresofstraat straatenhuisnummer street straat straatnaam",
  houseNumber: "housenumber huisnummer huisnr",
  postcode: "postcode postalcode zip zipcode pc pc6",
  city: "city town plaats woonplaats plaatsnaam",
};

type Description = Pick<Layout, "lack"> & { names: Names; hasPosition?: boolean; example: string };

/** A column goes to the first field that knows its name. */
export function layoutOf({ names, hasPosition, lack, example }: Description): Layout {
  const named = Object.keys(names).map((field) => importField.parse(field));
  return {
    fields: hasPosition ? [...named, ...POSITION_FIELDS] : named,
    lack,
    noTable: ["file-not-a-table", { example }],
    guess(columns, hasGeometry) {
      const plain = columns.map(plainName);
      const mapping: Mapping = {};
      for (const field of named) {
        const known = names[field] ?? "";
        const places =
          typeof known === "string"
            ? known.split(" ").map((name) => plain.indexOf(name))
            : [plain.findIndex((name) => known.test(name))];
        mapping[field] = places.find((place) => place >= 0 && !Object.values(mapping).includes(place));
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

/** Every column gets a name of its own, by which a user can choose it. */
export function distinctNames(names: string[]): string[] {
  const seen = new Map<string, number>();
  return names.map((written, index) => {
    const name =
      written
        .replace(/[\s\p{Control}]+/gu, " ")
        .trim()
        .slice(0, 200) || `Column ${index + 1}`;
    seen.set(name, (seen.get(name) ?? 0) + 1);
    return seen.get(name) === 1 ? name : `${name} (${seen.get(name)})`;
  });
}

export function placeOf(column: string, names: string[]): number {
  const exact = names.indexOf(column);
  return exact >= 0 ? exact : names.findIndex((name) => plainName(name) === plainName(column));
}

/** The guess, with the user's corrections. A column that they give to one field is no longer guessed for another. */
export function mappingOf(
  layout: Layout,
  names: string[],
  hasGeometry: boolean,
  wishes: Wishes["column"] = {},
): Mapping {
  const stray = importField.options.find((field) => field in wishes && !layout.fields.includes(field));
  if (stray) throw new FormatError("file-no-such-field", { field: stray, fields: layout.fields.join(", ") });
  const taken = Object.values(wishes).map((column) => (column ? placeOf(column, names) : -1));
  const guessed = layout.guess(names, hasGeometry);
  const mapping: Mapping = {};
  for (const field of layout.fields) {
    const wish = wishes[field];
    const place = wish === undefined ? guessed[field] : wish ? placeOf(wish, names) : undefined;
    if (place !== undefined && place >= 0 && (wish || !taken.includes(place))) mapping[field] = place;
  }
  return mapping;
}
