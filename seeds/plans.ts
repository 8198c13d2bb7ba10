import type { DrawingIcon, SymbolFamily } from "@gripboard/contract";
import { values } from "./value.ts";

/* Where IMROI 4.0.0 defines a list, the Dutch labels are IMROI's names, because imports match on those labels. */

export const planTypes = values([
  ["building", "Building"],
  ["event", "Event"],
  ["nature", "Nature"],
  ["water", "Water accident"],
  ["infrastructure", "Infrastructure"],
  ["recreation", "Recreation area"],
]);

export const matrixCodes = values([
  ["998", "Water accidents"],
  ["999", "No matrix code"],
]);

export const damageKinds = values([
  ["irreparable", "Irreparable damage and fires"],
  ["heavy", "Heavy damage and secondary fires"],
  ["secondary-fires", "Secondary fires"],
  ["light", "No or light damage"],
]);

/** The Dutch labels are the words that IMROI files use. */
export const stockUnits = values([
  ["kg", "kg"],
  ["litre", "litres"],
  ["m3", "m³"],
  ["cylinder", "cylinders"],
  ["piece", "pieces"],
]);

export const stockStates = values([
  ["gas", "gas"],
  ["liquid", "liquid"],
  ["solid", "solid"],
  ["gas-liquid", "gas and liquid"],
  ["liquid-solid", "liquid and solid"],
  ["gas-solid", "gas and solid"],
  ["gas-liquid-solid", "gas, liquid and solid"],
]);

const COLOURS: Record<SymbolFamily, string> = {
  entrance: "#1d7a3e",
  key: "#946c00",
  valve: "#0b7285",
  staging: "#1864ab",
  route: "#1d7a3e",
  threat: "#c92a2a",
};

const SYMBOLS: [family: SymbolFamily, icon: DrawingIcon, code: string, label: string, colour?: string][] = [
  ["entrance", "entrance", "fire-entrance", "Fire service entrance"],
  ["entrance", "door", "side-entrance", "Side entrance"],
  ["entrance", "route-out", "emergency-exit", "Emergency exit"],
  ["entrance", "lift", "fire-lift", "Firefighters' lift"],
  ["entrance", "barrier", "barrier", "Barrier"],
  ["entrance", "bollard", "bollard", "Bollard"],
  ["entrance", "cordon", "fence-opening", "Opening in the fence"],
  ["key", "key", "key-safe", "Key safe"],
  ["key", "key-tube", "key-tube", "Key tube"],
  ["valve", "valve", "gas-valve", "Gas shut-off"],
  ["valve", "water", "water-valve", "Water shut-off"],
  ["valve", "electricity", "power-switch", "Main switch"],
  ["staging", "staging-area", "staging-spot", "Staging spot"],
  ["route", "traffic-direction", "access-route", "Access route"],
  ["threat", "warning", "threat", "Threat"],
  ["threat", "electricity", "high-voltage", "High voltage"],
  ["threat", "damaged-building", "collapse", "Risk of collapse"],
  ["entrance", "door", "other-entrance", "Other way in"],
  ["valve", "marker", "installation", "Safety installation"],
  ["staging", "marker", "point-of-interest", "Point of interest"],
  ["staging", "warning", "radio-dead-spot", "Poor radio coverage"],
  ["route", "line", "other-line", "Fence or other line", "#5c636a"],
  ["route", "line", "fire-separation", "Fire separation", "#d9480f"],
];

export const planSymbols = SYMBOLS.flatMap(([family, icon, code, label, colour = COLOURS[family]]) =>
  values([[code, label]], { family, icon, colour }),
);
