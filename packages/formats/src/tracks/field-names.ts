import { offsetMsOf } from "../time/parse-time.ts";
import { KM_PER_H_M_PER_S, KNOT_M_PER_S } from "./motion.ts";

/**
 * The names of columns and GeoJSON properties in a GPS log, in English and Dutch, without case or punctuation. If a
 * file has two names for one role, the one that is listed first wins.
 */
const NAMES = {
  time:
    "datetime datumtijd dateandtime datumentijd fixtime gpstime timestamp time tijdstip tijd tijdstempel " +
    "observedat recordedat devicetime unixtime epoch utc when at tst",
  date: "date datum gpsdate",
  lat: "latitude lat breedtegraad breedte noorderbreedte y ycoord ycoordinate ycoordinaat northing",
  lon: "longitude lon lng long lengtegraad lengte oosterlengte x xcoord xcoordinate xcoordinaat easting",
  northSouth: "ns",
  eastWest: "ew",
  point: "wkt geometry geom thegeom geometrie point position positie coordinates coordinaten latlon location locatie",
  speed: "speed snelheid velocity sog",
  heading: "heading course bearing direction koers richting rijrichting cog",
  team: "team callsign teamname roepnummer roepnaam eenheid ploeg unit vehicle voertuig voertuignummer",
};

export type Role = keyof typeof NAMES;

/**
 * `index` is the position in the list of names, and the lowest `rank` wins. `offsetMs` and `unitMPerS` come from a name
 * such as "Time (UTC)" or "Speed (km/h)".
 */
export type Field = { index: number; name: string; rank: number; offsetMs?: number; unitMPerS?: number };
export type FieldsByRole = Partial<Record<Role, Field>>;

const isRole = (key: string): key is Role => key in NAMES;
export const ROLES = Object.keys(NAMES).filter(isRole);
const MEANINGS = new Map(
  ROLES.flatMap((role) => NAMES[role].split(" ").map((name, rank) => [name, { role, rank }] as const)),
);

const SPEED_UNITS: [ending: RegExp, mPerS: number][] = [
  [/(kmh|kmu|kmph|kph|kmperh|kmperuur|kmuur)$/, KM_PER_H_M_PER_S],
  [/(ms|mps|mpers|msec)$/, 1],
  [/(knots|knopen|kts|kt|kn)$/, KNOT_M_PER_S],
  [/mph$/, 0.44704],
];

/** Words around a name that don't change what it means. */
const PREFIX = /^(gps|utc|local|lokale|rd|wgs84|location|position)/;
const SUFFIX = /(utc|gmt|local|lokaal|iso|iso8601|rd|wgs84|wkt|dd|deg|degrees|graden|ns|ew|ms|m|s)$/;
const ZONE = /(?:utc|gmt)(?: ?[+-]\d\d?(?::?\d\d)?)?/;

const MAX_NAME_LENGTH = 60;

const lettersOf = (text: string) => text.normalize("NFD").replace(/[^a-z\d]/g, "");

export function fieldsByRole(names: string[]): FieldsByRole {
  const fields: FieldsByRole = {};
  names.forEach((name, index) => {
    const meaning = name.length <= MAX_NAME_LENGTH && meaningOf(name.toLowerCase());
    if (!meaning || (fields[meaning.role]?.rank ?? Number.POSITIVE_INFINITY) <= meaning.rank) return;
    fields[meaning.role] = { ...meaning, index, name };
  });
  return fields;
}

export const speedUnitIn = (text: string) => SPEED_UNITS.find(([ending]) => ending.test(lettersOf(text)))?.[1];

function meaningOf(name: string) {
  const letters = lettersOf(name.replace(/[([].*/, ""));
  const withoutUnit = SPEED_UNITS.reduce((rest, [ending]) => rest.replace(ending, ""), letters);
  const meaning = [letters, withoutUnit, letters.replace(SUFFIX, "")]
    .flatMap((form) => [form, form.replace(PREFIX, "")])
    .map((form) => MEANINGS.get(form))
    .find(Boolean);
  if (!meaning) return null;

  const zone = ZONE.exec(name)?.[0];
  const unitMPerS = meaning.role === "speed" ? speedUnitIn(name) : undefined;
  // A field that names its zone or its unit is preferred, because it leaves less to assume.
  const rank = meaning.rank - (zone || unitMPerS ? 100 : 0);
  return { role: meaning.role, rank, offsetMs: zone ? offsetMsOf(zone) : undefined, unitMPerS };
}
