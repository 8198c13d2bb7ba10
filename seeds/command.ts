import { type SeedValue, values } from "./value.ts";

export const countKinds = [
  ...values(
    [
      ["missing", "Missing"],
      ["trapped", "Trapped"],
      ["injured", "Seriously injured"],
      ["slightly-wounded", "Slightly wounded"],
      ["dead", "Dead"],
      ["needing-shelter", "Needing shelter"],
    ],
    { headline: true },
  ),
  ...values(
    [
      ["people-to-feed", "People to feed"],
      ["animals-to-feed", "Animals to feed"],
      ["people-to-decontaminate", "People to decontaminate"],
      ["animals-to-decontaminate", "Animals to decontaminate"],
    ],
    { headline: false },
  ),
];

export const centreKinds = [
  ...values([["shelter", "Shelter"]], { icon: "shelter" }),
  ...values([["treatment", "Treatment centre"]], { icon: "treatment" }),
  ...values([["relief", "Relief centre"]], { icon: "relief" }),
  ...values([["decontamination", "Decontamination centre"]], { icon: "decontaminate" }),
  ...values([["morgue", "Morgue"]], { icon: "morgue" }),
];

const RED = "#c92a2a";
const ORANGE = "#d9480f";
const PURPLE = "#862e9c";
const GREEN = "#2b8a3e";
const BLUE = "#1864ab";
const TEAL = "#0b7285";
const SLATE = "#495057";

const DRAWING_TYPES: [code: string, label: string, form: string, colour: string][] = [
  ["fire", "Fire", "symbol", RED],
  ["gas-leak", "Gas leak", "symbol", PURPLE],
  ["damaged-building", "Damaged building", "symbol", ORANGE],
  ["damaged-infrastructure", "Damaged infrastructure", "symbol", ORANGE],
  ["decontaminate", "To decontaminate", "symbol", TEAL],
  ["command-post", "Command post", "symbol", BLUE],
  ["staging-area", "Staging area", "symbol", BLUE],
  ["marker", "Marker", "symbol", SLATE],
  ["blocked-road", "Blocked road", "line", RED],
  ["cordon", "Cordon", "line", ORANGE],
  ["route-in", "Route in", "arrow", GREEN],
  ["route-out", "Route out", "arrow", BLUE],
  ["traffic-direction", "Traffic direction", "arrow", SLATE],
  ["line", "Line", "line", SLATE],
  ["area", "Area", "area", SLATE],
  ["label", "Label", "label", SLATE],
];

export const drawingTypes = DRAWING_TYPES.map(([code, label, form, colour]) => ({
  code,
  label,
  form,
  colour,
  icon: code,
}));

type Field = [code: string, label: string, form: string | Option[], unit?: string];
type Option = [code: string, label: string];

const FIELDS_BY_TYPE: Record<string, Field[]> = {
  1: [
    ["aircraft-type", "Type of aircraft", "text"],
    [
      "aircraft-function",
      "Function",
      [
        ["passengers", "Passengers"],
        ["freight", "Freight"],
        ["military", "Military"],
        ["private", "Private"],
      ],
    ],
    ["aircraft-people", "People on board", "number"],
    ["aircraft-fuel", "Fuel", "text"],
    ["aircraft-fuel-volume", "Volume of fuel", "number", "l"],
    ["aircraft-armed", "Armed", "yes-no"],
  ],
  2: [
    ["ship-type", "Type of ship", "text"],
    ["ship-people", "People on board", "number"],
    ["ship-owner", "Owner", "text"],
    ["ships-nearby", "Ships nearby", "text"],
  ],
  16: [
    ["flood-depth", "Depth of the water", "number", "m"],
    ["flood-velocity", "Velocity of the water", "number", "m/s"],
    [
      "flood-pattern",
      "Pattern",
      [
        ["rising", "Rising"],
        ["steady", "Steady"],
        ["falling", "Falling"],
        ["tidal", "With the tide"],
      ],
    ],
  ],
};

export const disasterFields: SeedValue[] = Object.entries(FIELDS_BY_TYPE).flatMap(([disasterType, fields]) =>
  fields.flatMap(([code, label, form, unit]) => [
    { code, label, disasterType, unit, form: Array.isArray(form) ? "choice" : form },
    ...values(
      (Array.isArray(form) ? form : []).map(([option, optionLabel]) => [`${code}.${option}`, optionLabel]),
      { disasterType, form: "option", parentCode: code },
    ),
  ]),
);
