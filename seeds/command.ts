import { type SeedValue, values } from "./value.ts";

export const countKinds = [
  ...values(
    [
      ["missing", "Missing", "Vermist"],
      ["trapped", "Trapped", "Ingesloten"],
      ["injured", "Injured", "Gewond"],
      ["slightly-wounded", "Slightly wounded", "Lichtgewond"],
      ["dead", "Dead", "Overleden"],
      ["needing-shelter", "Needing shelter", "Opvang nodig"],
    ],
    { headline: true },
  ),
  ...values(
    [
      ["people-to-feed", "People to feed", "Te voeden mensen"],
      ["animals-to-feed", "Animals to feed", "Te voeren dieren"],
      ["people-to-decontaminate", "People to decontaminate", "Te ontsmetten mensen"],
      ["animals-to-decontaminate", "Animals to decontaminate", "Te ontsmetten dieren"],
    ],
    { headline: false },
  ),
];

export const centreKinds = [
  ...values([["shelter", "Shelter", "Opvang"]], { icon: "shelter" }),
  ...values([["treatment", "Treatment centre", "Behandelcentrum"]], { icon: "treatment" }),
  ...values([["relief", "Relief centre", "Hulpgoederenpunt"]], { icon: "relief" }),
  ...values([["decontamination", "Decontamination centre", "Ontsmettingslocatie"]], { icon: "decontaminate" }),
  ...values([["morgue", "Morgue", "Mortuarium"]], { icon: "morgue" }),
];

const RED = "#c92a2a";
const ORANGE = "#d9480f";
const PURPLE = "#862e9c";
const GREEN = "#2b8a3e";
const BLUE = "#1864ab";
const TEAL = "#0b7285";
const SLATE = "#495057";

const DRAWING_TYPES: [code: string, labelEn: string, labelNl: string, form: string, colour: string][] = [
  ["fire", "Fire", "Brand", "symbol", RED],
  ["gas-leak", "Gas leak", "Gaslek", "symbol", PURPLE],
  ["damaged-building", "Damaged building", "Beschadigd gebouw", "symbol", ORANGE],
  ["damaged-infrastructure", "Damaged infrastructure", "Beschadigde infrastructuur", "symbol", ORANGE],
  ["decontaminate", "To decontaminate", "Te ontsmetten", "symbol", TEAL],
  ["command-post", "Command post", "Commandopost", "symbol", BLUE],
  ["staging-area", "Staging area", "Uitgangsstelling", "symbol", BLUE],
  ["marker", "Marker", "Markering", "symbol", SLATE],
  ["blocked-road", "Blocked road", "Wegafsluiting", "line", RED],
  ["cordon", "Cordon", "Afzetting", "line", ORANGE],
  ["route-in", "Route in", "Aanrijroute", "arrow", GREEN],
  ["route-out", "Route out", "Afvoerroute", "arrow", BLUE],
  ["traffic-direction", "Traffic direction", "Rijrichting", "arrow", SLATE],
  ["line", "Line", "Lijn", "line", SLATE],
  ["area", "Area", "Gebied", "area", SLATE],
  ["label", "Label", "Tekst", "label", SLATE],
];

export const drawingTypes = DRAWING_TYPES.map(([code, labelEn, labelNl, form, colour]) => ({
  code,
  labelEn,
  labelNl,
  form,
  colour,
  icon: code,
}));

type Field = [code: string, labelEn: string, labelNl: string, form: string | Option[], unit?: string];
type Option = [code: string, labelEn: string, labelNl: string];

const FIELDS_BY_TYPE: Record<string, Field[]> = {
  1: [
    ["aircraft-type", "Type of aircraft", "Type luchtvaartuig", "text"],
    [
      "aircraft-function",
      "Function",
      "Functie",
      [
        ["passengers", "Passengers", "Passagiers"],
        ["freight", "Freight", "Vracht"],
        ["military", "Military", "Militair"],
        ["private", "Private", "Privé"],
      ],
    ],
    ["aircraft-people", "People on board", "Personen aan boord", "number"],
    ["aircraft-fuel", "Fuel", "Brandstof", "text"],
    ["aircraft-fuel-volume", "Volume of fuel", "Hoeveelheid brandstof", "number", "l"],
    ["aircraft-armed", "Armed", "Bewapend", "yes-no"],
  ],
  2: [
    ["ship-type", "Type of ship", "Type schip", "text"],
    ["ship-people", "People on board", "Personen aan boord", "number"],
    ["ship-owner", "Owner", "Eigenaar", "text"],
    ["ships-nearby", "Ships nearby", "Schepen in de buurt", "text"],
  ],
  16: [
    ["flood-depth", "Depth of the water", "Waterdiepte", "number", "m"],
    ["flood-velocity", "Velocity of the water", "Stroomsnelheid", "number", "m/s"],
    [
      "flood-pattern",
      "Pattern",
      "Verloop",
      [
        ["rising", "Rising", "Stijgend"],
        ["steady", "Steady", "Stabiel"],
        ["falling", "Falling", "Dalend"],
        ["tidal", "With the tide", "Met het getij"],
      ],
    ],
  ],
};

export const disasterFields: SeedValue[] = Object.entries(FIELDS_BY_TYPE).flatMap(([disasterType, fields]) =>
  fields.flatMap(([code, labelEn, labelNl, form, unit]) => [
    { code, labelEn, labelNl, disasterType, unit, form: Array.isArray(form) ? "choice" : form },
    ...values(
      (Array.isArray(form) ? form : []).map(([option, ...labels]) => [`${code}.${option}`, ...labels]),
      { disasterType, form: "option", parentCode: code },
    ),
  ]),
);
