import { floorOf, type Lookups, type NewPlanItem, type PlanItem } from "@gripboard/contract";
import { cellOf, type Feature } from "../features.ts";
import { CIRCLE_LAYER, layerOf } from "../imroi.ts";

/* OIV is the database in which the Dutch safety regions keep their plans. These are its tables and views. */

/** For each table of symbols: the IMROI layer that it fills, and the symbol for a name that isn't known. */
export const SYMBOL_TABLES = new Map<string, [layer: string, plainSymbol: string]>([
  ["ingang", ["ingang", "other-entrance"]],
  ["sleutelkluis", ["sleutelkluis", "key-safe"]],
  ["dreiging", ["dreiging", "threat"]],
  ["veiligh_install", ["afsluiter", "installation"]],
  ["opstelplaats", ["opstelplaats", "staging-spot"]],
  ["points_of_interest", ["opstelplaats", "point-of-interest"]],
  ["afw_binnendekking", ["opstelplaats", "radio-dead-spot"]],
  ["bereikbaarheid", ["bereikbaarheid", "other-line"]],
  ["veiligh_bouwk", ["bereikbaarheid", "fire-separation"]],
]);

const OTHER_NAMES = new Map([
  ["objectgegevens", "object"],
  ["schade_cirkel", CIRCLE_LAYER],
  ["veiligh_ruimtelijk", "veiligh_install"],
]);

/** `part` says that a view holds only what is on floors, or only what is on the site. */
export function tableOf(layerName: string): { table: string; part?: "floors" | "site" } {
  const name = layerName.toLowerCase().replace(/^(objecten[._]|\w+:)?(m?view_)?/, "");
  const stem = name.replace(/(?<!veiligh)_(bouwlaag|ruimtelijk)$/, "");
  const isOnFloors = name.endsWith("_bouwlaag") || name === "veiligh_install";
  const part = isOnFloors ? "floors" : name.endsWith("_ruimtelijk") ? "site" : undefined;
  return { table: OTHER_NAMES.get(stem) ?? stem, part };
}

export const isView = (layerName: string) => /(^|[._:])m?view_/i.test(layerName);

const OWN_COLUMNS = ["selfdeleted", "datumdeleted", "symbolname", "opslagid", "share"];

/** A file in IMROI 4.0.0's form has some of the same layers, but none of these marks. */
export const isFromOiv = (feature: Feature) =>
  isView(feature.layer) ||
  tableOf(feature.layer).table === "historie" ||
  OWN_COLUMNS.some((column) => feature.properties.has(column)) ||
  (SYMBOL_TABLES.has(feature.layer) && !feature.properties.has("type") && cellOf(feature, "soort") !== "");

/** Makes a test for the stored items that these layers replace. Items of the layers that a file lacks must stay. */
export function coverageOf(layerNames: string[], lists: Lookups): (item: PlanItem | NewPlanItem) => boolean {
  const tables = layerNames.map(tableOf);
  return (item) => {
    const type = item.kind === "symbol" && item.type;
    const [ownTable] = [...SYMBOL_TABLES].find(([, [, plainSymbol]]) => plainSymbol === type) ?? [];
    const itsTable = ownTable ?? layerOf(item, lists).replace("afsluiter", "veiligh_install");
    const itsPart = floorOf(item) === null ? "site" : "floors";
    return tables.some(({ table, part = itsPart }) => table === itsTable && part === itsPart);
  };
}
