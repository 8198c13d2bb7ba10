import type { DrawingIcon, SymbolFamily } from "@gripboard/contract";
import { values } from "./value.ts";

/* Where IMROI 4.0.0 has a list, the Dutch labels are its names. Files are matched on them. */

export const planTypes = values([
  ["building", "Building", "Gebouw"],
  ["event", "Event", "Evenement"],
  ["nature", "Nature", "Natuur"],
  ["water", "Water accident", "Waterongeval"],
]);

export const matrixCodes = values([
  ["998", "Water accidents", "Waterongevallen"],
  ["999", "No matrix code", "Geen matrix code"],
]);

export const damageKinds = values([
  ["irreparable", "Irreparable damage and fires", "onherstelbare schade en branden"],
  ["heavy", "Heavy damage and secondary fires", "zware schade en secundaire branden"],
  ["secondary-fires", "Secondary fires", "secundaire branden treden op"],
  ["light", "No or light damage", "geen of lichte schade"],
]);

/** The Dutch labels are the words that IMROI files use. */
export const stockUnits = values([
  ["kg", "kg", "kg"],
  ["litre", "litres", "liter"],
  ["m3", "m³", "m3"],
  ["cylinder", "cylinders", "cilinder"],
  ["piece", "pieces", "stuks"],
]);

export const stockStates = values([
  ["gas", "gas", "gas"],
  ["liquid", "liquid", "vloeibaar"],
  ["solid", "solid", "vast"],
  ["gas-liquid", "gas and liquid", "gas/vloeibaar"],
  ["liquid-solid", "liquid and solid", "vloeibaar/vast"],
  ["gas-solid", "gas and solid", "gas/vast"],
  ["gas-liquid-solid", "gas, liquid and solid", "gas/vloeibaar/vast"],
]);

const COLOURS: Record<SymbolFamily, string> = {
  entrance: "#1d7a3e",
  key: "#946c00",
  valve: "#0b7285",
  staging: "#1864ab",
  route: "#1d7a3e",
  threat: "#c92a2a",
};

const SYMBOLS: [family: SymbolFamily, icon: DrawingIcon, code: string, labelEn: string, labelNl: string][] = [
  ["entrance", "entrance", "fire-entrance", "Fire service entrance", "Brandweeringang"],
  ["entrance", "door", "side-entrance", "Side entrance", "Neveningang"],
  ["entrance", "route-out", "emergency-exit", "Emergency exit", "Nooduitgang"],
  ["entrance", "lift", "fire-lift", "Firefighters' lift", "Brandweerlift"],
  ["entrance", "barrier", "barrier", "Barrier", "Slagboom"],
  ["entrance", "bollard", "bollard", "Bollard", "Paaltje"],
  ["entrance", "cordon", "fence-opening", "Opening in the fence", "Opening in hek"],
  ["key", "key", "key-safe", "Key safe", "sleutelkluis"],
  ["key", "key-tube", "key-tube", "Key tube", "sleutelbuis"],
  ["valve", "valve", "gas-valve", "Gas shut-off", "Afsluiter gas"],
  ["valve", "water", "water-valve", "Water shut-off", "Afsluiter water"],
  ["valve", "electricity", "power-switch", "Main switch", "Hoofdschakelaar"],
  ["staging", "staging-area", "staging-spot", "Staging spot", "Opstelplaats"],
  ["route", "traffic-direction", "access-route", "Access route", "Aanrijroute"],
  ["threat", "warning", "threat", "Threat", "Dreiging"],
  ["threat", "electricity", "high-voltage", "High voltage", "Hoogspanning"],
  ["threat", "damaged-building", "collapse", "Risk of collapse", "Instortingsgevaar"],
];

export const planSymbols = SYMBOLS.flatMap(([family, icon, ...labels]) =>
  values([labels], { family, icon, colour: COLOURS[family] }),
);
