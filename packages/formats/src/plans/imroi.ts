import type { Id, LookupList, Lookups, NewPlanItem, PlanItem, SymbolFamily } from "@gripboard/contract";

/*
 * IMROI is the Dutch fire services' data model for plans. These tables map its layers and columns to our fields, for
 * both reading and writing.
 */

export type Vocabulary = { lists: Lookups; users: { id: Id; username: string }[] };

/** How a value is written in the file: as a plain value, as the Dutch label from a lookup list, or as a fixed word. */
export type ValueFormat =
  | "text"
  | "number"
  | "digits"
  | "start"
  | "end"
  | "user"
  | "days"
  | "clock"
  | { list: LookupList }
  | { words: Record<string, string> };

export type Columns = Record<string, [field: string, format: ValueFormat]>;

export const OBJECT_COLUMNS: Columns = {
  formelenaam: ["name", "text"],
  basisreg_identifier: ["registerId", "text"],
  bijzonderheden: ["particulars", "text"],
  pers_max: ["mostPeople", "number"],
  pers_nietz_max: ["mostDependent", "number"],
  typeobject: ["type", { list: "plan-types" }],
  status: ["status", { words: { draft: "concept", "in-use": "in gebruik", archived: "archief" } }],
  aanpassing: ["changeKind", { words: { new: "nieuw", change: "aanpassing", update: "update" } }],
  matrix_code: ["matrixCode", { list: "matrix-codes" }],
  teamlid_behandeld_id: ["handlerId", "user"],
  teamlid_afgehandeld_id: ["finisherId", "user"],
  datum_geldig_vanaf: ["validFrom", "start"],
  datum_geldig_tot: ["validTo", "end"],
};

export const KEY_COLUMN = "gripboard_key";

const SCHEDULE_COLUMNS: Columns = {
  dagen: ["days", "days"],
  tijdvakbegin: ["from", "clock"],
  tijdvakeind: ["to", "clock"],
};

export const DAYS = ["ma", "di", "wo", "do", "vr", "za", "zo"];

export const PRESENCE_COLUMNS: Columns = {
  ...SCHEDULE_COLUMNS,
  aantal: ["people", "number"],
  aantalniet: ["dependent", "number"],
  bijzonderheid: ["note", "text"],
};

export const CONTACT_COLUMNS: Columns = {
  soort: ["role", "text"],
  telefoonnummer: ["phone", "text"],
  ...SCHEDULE_COLUMNS,
};

export const CIRCLE_LAYER = "gevaarlijkestof_schade_cirkel";
export const CIRCLE_COLUMNS: Columns = { straal: ["radiusM", "number"], soort: ["kind", { list: "damage-kinds" }] };

export const LAYER_OF_FAMILY: Record<SymbolFamily, string> = {
  entrance: "ingang",
  key: "sleutelkluis",
  valve: "afsluiter",
  staging: "opstelplaats",
  route: "bereikbaarheid",
  threat: "dreiging",
};

const SYMBOL_COLUMNS: Columns = {
  type: ["type", { list: "plan-symbols" }],
  label: ["label", "text"],
  rotatie: ["rotationDeg", "number"],
};

type ItemLayer = { kind: PlanItem["kind"]; columns: Columns; family?: string };

export const ITEM_LAYERS = new Map<string, ItemLayer>([
  ["terrein", { kind: "terrain", columns: { omschrijving: ["label", "text"] } }],
  ["pand", { kind: "building", columns: { omschrijving: ["label", "text"], pand_id: ["registerId", "text"] } }],
  [
    "bouwlagen",
    {
      kind: "floor",
      columns: { bouwlaag: ["floor", "number"], bouwdeel: ["label", "text"], pand_id: ["registerId", "text"] },
    },
  ],
  [
    "gevaarlijkestof",
    {
      kind: "substance",
      columns: {
        vn_nr: ["unNumber", "digits"],
        gevi_nr: ["geviCode", "text"],
        eric_kaart: ["ericCard", "text"],
        omschrijving: ["label", "text"],
        locatie: ["whereabouts", "text"],
        hoeveelheid: ["quantity", "number"],
        eenheid: ["unit", { list: "stock-units" }],
        toestand: ["state", { list: "stock-states" }],
        handelingsaanwijzing: ["advice", "text"],
      },
    },
  ],
  ...Object.entries(LAYER_OF_FAMILY).map(([family, layer]): [string, ItemLayer] => [
    layer,
    { kind: "symbol", columns: SYMBOL_COLUMNS, family },
  ]),
]);

export function layerOf(item: PlanItem | NewPlanItem, lists: Lookups): string {
  const family =
    item.kind === "symbol" ? lists["plan-symbols"].find(({ code }) => code === item.type)?.family : undefined;
  return [...ITEM_LAYERS].find(([, layer]) => layer.kind === item.kind && layer.family === family)?.[0] ?? "";
}
