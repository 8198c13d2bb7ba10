import type { Id, LookupList, Lookups, NewPlanItem, PlanItem, SymbolFamily } from "@gripboard/contract";

/* IMROI's layers and columns, each with the field that it is here. Reading and writing both follow these tables. */

export type Vocabulary = { lists: Lookups; users: { id: Id; username: string }[] };

/** How a value is written: as it is, as a Dutch label from a list, or as one of some fixed words. */
export type Form =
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

export type Columns = Record<string, [field: string, form: Form]>;

export const OBJECT: Columns = {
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

const WEEKLY: Columns = { dagen: ["days", "days"], tijdvakbegin: ["from", "clock"], tijdvakeind: ["to", "clock"] };

export const DAYS = ["ma", "di", "wo", "do", "vr", "za", "zo"];

export const PRESENCE: Columns = {
  ...WEEKLY,
  aantal: ["people", "number"],
  aantalniet: ["dependent", "number"],
  bijzonderheid: ["note", "text"],
};

export const CONTACT: Columns = { soort: ["role", "text"], telefoonnummer: ["phone", "text"], ...WEEKLY };

export const CIRCLE_LAYER = "gevaarlijkestof_schade_cirkel";
export const CIRCLE: Columns = { straal: ["radiusM", "number"], soort: ["kind", { list: "damage-kinds" }] };

const LAYER_OF_FAMILY: Record<SymbolFamily, string> = {
  entrance: "ingang",
  key: "sleutelkluis",
  valve: "afsluiter",
  staging: "opstelplaats",
  route: "bereikbaarheid",
  threat: "dreiging",
};

const SYMBOL: Columns = {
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
    { kind: "symbol", columns: SYMBOL, family },
  ]),
]);

export function layerOf(item: PlanItem | NewPlanItem, lists: Lookups): string {
  const family =
    item.kind === "symbol" ? lists["plan-symbols"].find(({ code }) => code === item.type)?.family : undefined;
  return [...ITEM_LAYERS].find(([, layer]) => layer.kind === item.kind && layer.family === family)?.[0] ?? "";
}
