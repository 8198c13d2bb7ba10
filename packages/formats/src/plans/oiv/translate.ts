import type { Lookups } from "@gripboard/contract";
import { typeOf } from "../../geojson/features.ts";
import { normaliseName, valueNamed } from "../../input/names.ts";
import { asArray, asObject, parseDecimal } from "../../input/values.ts";
import { boxOf, cellOf, type Feature } from "../features.ts";
import { CIRCLE_LAYER, LAYER_OF_FAMILY } from "../imroi.ts";
import { SYMBOL_TABLES } from "./layers.ts";

/* Turns one row of OIV into the form of IMROI 4.0.0, which the plan reader knows. */

/** OIV's symbol codes and names that have a symbol of their own here. The code decides, as names differ by region. */
const OIV_NAMES = {
  "fire-entrance": "tgn001 hoofdingang",
  "fire-lift": "tgn002",
  "side-entrance": "tgn008 tgn009 neveninganggebiedterrein gedeeldeneveningang",
  "emergency-exit": "vvz049",
  "key-safe": "tgn013",
  "power-switch": "vvz005 afsluiterelektra",
  "gas-valve": "vvz006",
  "water-valve": "vvz013",
  "high-voltage": "drg015 drg016 elektrischespanning elektrisering elektrocutie",
  collapse: "drg041 instorting",
  "access-route": "aanrijdroute calamiteitenroute",
};
const SYMBOL_BY_NAME = new Map(
  Object.entries(OIV_NAMES).flatMap(([symbol, names]) => names.split(" ").map((name) => [name, symbol] as const)),
);

/** Returns a copy with these columns changed. A column that is given as undefined is taken out. */
export function changed(feature: Feature, columns: Record<string, unknown>, layer = feature.layer): Feature {
  const properties = new Map(feature.properties);
  for (const [column, value] of Object.entries(columns)) {
    if (value === undefined) properties.delete(normaliseName(column));
    else properties.set(normaliseName(column), value);
  }
  return { ...feature, layer, properties, children: [] };
}

const joined = (...texts: string[]) => [...new Set(texts.filter(Boolean))].join(" · ") || null;

/** OIV has no floor 0: its 1 is the ground floor, and -1 the first basement. */
export function floorNumberOf(feature: Feature | undefined): number | null {
  const number = parseDecimal(cellOf(feature, "bouwlaag"));
  return Number.isNaN(number) ? null : number > 0 ? number - 1 : number;
}

/** A line in several parts gives a symbol for each part. */
export function symbolsOf(feature: Feature, name: string, lists: Lookups): Feature[] {
  const [layer, plainSymbol] = SYMBOL_TABLES.get(feature.layer) ?? [];
  const symbols = lists["plan-symbols"].filter(({ family }) => LAYER_OF_FAMILY[family] === layer);
  const named = valueNamed(symbols, name)?.code;
  const listed =
    SYMBOL_BY_NAME.get(cellOf(feature, "symbol_name").slice(0, 6)) ?? SYMBOL_BY_NAME.get(normaliseName(name));
  // An administrator may have deleted a symbol.
  const type = [listed, named, plainSymbol, symbols[0]?.code].find((code) =>
    symbols.some((each) => each.code === code),
  );
  const notes = ["label", "opmerking", "sleuteldoel"].map((column) => cellOf(feature, column));
  const rotation = parseDecimal(cellOf(feature, "rotatie")) || 0;
  const columns = {
    type,
    label: joined(type === named ? "" : name, ...notes),
    rotatie: ((rotation % 360) + 360) % 360,
  };
  const symbol = changed(feature, columns, layer);
  if (typeOf(feature.geometry) !== "multilinestring") return [symbol];
  const lines = asArray(asObject(feature.geometry).coordinates);
  return lines.map((coordinates) => ({ ...symbol, geometry: { type: "LineString", coordinates } }));
}

/** In the tables, a substance's point is in its store, and its numbers are in a list. */
export function substanceOf(feature: Feature, store: Feature | undefined, numbers: Feature | undefined): Feature {
  const numberIn = (column: string) => {
    const source = numbers ?? feature;
    return source.properties.has(normaliseName(column)) ? cellOf(source, column).replace(/^geen.*/i, "") : undefined;
  };
  const whereabouts = cellOf(feature, "locatie") || cellOf(store, "opmerking") || cellOf(store, "locatie");
  const columns = {
    vn_nr: numberIn("vn_nr"),
    gevi_nr: numberIn("gevi_nr"),
    eric_kaart: numberIn("eric_kaart"),
    omschrijving:
      cellOf(feature, "omschrijving") || (/^\d{1,4}$/.test(numberIn("vn_nr") ?? "") ? "" : "Gevaarlijke stof"),
    locatie: whereabouts,
  };
  const isCircle = feature.layer === CIRCLE_LAYER;
  const geometry = isCircle ? { type: "Point", coordinates: middleOf(feature) } : (feature.geometry ?? store?.geometry);
  return { ...changed(feature, columns, "gevaarlijkestof"), geometry, isPointGuessed: isCircle };
}

function middleOf(feature: Feature): number[] {
  const [west, south, east, north] = boxOf(feature);
  return [(west + east) / 2, (south + north) / 2];
}

const METRES_PER_DEGREE_NORTH = 111_260;

/** A view has a circle's shape, and not its radius. */
export function circleOf(feature: Feature): Feature {
  if (cellOf(feature, "straal")) return feature;
  const [, south, , north] = boxOf(feature);
  const metresPerUnit = Math.abs(north) <= 90 ? METRES_PER_DEGREE_NORTH : 1;
  return changed(feature, { straal: Math.round(((north - south) / 2) * metresPerUnit) });
}

/** A circle of an unknown kind has no colour here, so it is kept in words, with where the substance is. */
export function withCircles(substance: Feature, circles: Feature[], lists: Lookups): Feature {
  const isKnown = (circle: Feature) => valueNamed(lists["damage-kinds"], cellOf(circle, "soort")) !== undefined;
  const inWords = circles
    .filter((each) => !isKnown(each))
    .map((each) => `${cellOf(each, "soort")} ${cellOf(each, "straal")} m`);
  const locatie = joined(cellOf(substance, "locatie"), ...inWords);
  return { ...changed(substance, { locatie }), children: circles.filter(isKnown) };
}

/** The times of a contact are timestamps, of which only the time of day means something. */
export function scheduleOf(feature: Feature) {
  const clockIn = (column: string) => /(?:^|[ T])(\d\d?:\d\d)/.exec(cellOf(feature, column))?.[1];
  return { tijdvakbegin: clockIn("tijdvakbegin"), tijdvakeind: clockIn("tijdvakeind") };
}

export function presenceOf(feature: Feature): Feature {
  const countIn = (column: string) => parseDecimal(cellOf(feature, column)) || 0;
  const dependent = countIn("aantal_nietzelf_bewoners");
  const aantal = Math.max(countIn("aantal_totaal") || countIn("aantal_personeel") + dependent, dependent);
  return changed(feature, { ...scheduleOf(feature), aantal, aantalniet: cellOf(feature, "aantal_nietzelf_bewoners") });
}

export const planTypeOf = (name: string) =>
  name.replace(/^evenement .$/i, "Evenement").replace(/^water$/i, "Waterongeval");
