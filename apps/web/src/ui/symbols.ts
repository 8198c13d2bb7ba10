import { type AreaKind, LAST_URGENT, type TeamStatus } from "@gripboard/contract";
import warning from "@tabler/icons/outline/alert-triangle.svg?raw";
import ambulance from "@tabler/icons/outline/ambulance.svg?raw";
import ban from "@tabler/icons/outline/ban.svg?raw";
import barrier from "@tabler/icons/outline/barrier-block.svg?raw";
import bell from "@tabler/icons/outline/bell.svg?raw";
import hospital from "@tabler/icons/outline/building-hospital.svg?raw";
import check from "@tabler/icons/outline/check.svg?raw";
import chevrons from "@tabler/icons/outline/chevrons-right.svg?raw";
import droplet from "@tabler/icons/outline/droplet.svg?raw";
import hydrant from "@tabler/icons/outline/fire-hydrant.svg?raw";
import flag from "@tabler/icons/outline/flag.svg?raw";
import flame from "@tabler/icons/outline/flame.svg?raw";
import home from "@tabler/icons/outline/home.svg?raw";
import careHome from "@tabler/icons/outline/home-heart.svg?raw";
import pin from "@tabler/icons/outline/map-pin.svg?raw";
import cross from "@tabler/icons/outline/medical-cross.svg?raw";
import phone from "@tabler/icons/outline/phone.svg?raw";
import ripple from "@tabler/icons/outline/ripple.svg?raw";
import school from "@tabler/icons/outline/school.svg?raw";
import shield from "@tabler/icons/outline/shield-half.svg?raw";
import tent from "@tabler/icons/outline/tent.svg?raw";
import tree from "@tabler/icons/outline/tree.svg?raw";
import users from "@tabler/icons/outline/users.svg?raw";
import wind from "@tabler/icons/outline/wind.svg?raw";
import { SYMBOL_ICONS } from "./symbol-icons.ts";

/* The icons and colours of services, statuses and priorities. Lists and the map share them, so they always agree. */

const ICONS: Record<string, string> = {
  fire: flame,
  medical: cross,
  police: shield,
  "civil-defence": barrier,
  "at-station": home,
  available: check,
  assigned: bell,
  "en-route": chevrons,
  "on-scene": pin,
  transporting: ambulance,
  "at-hospital": hospital,
  "out-of-service": ban,
  call: phone,
  none: "",
  surge: wind,
  "fallen-tree": tree,
  "storm-damage": wind,
  flooding: ripple,
  station: home,
  hospital,
  school,
  "care-home": careHome,
  hydrant,
  well: droplet,
  "open-water": ripple,
  cistern: droplet,
  "fire-sewer": droplet,
  shelter: tent,
  "risk-object": warning,
  "vulnerable-object": users,
};

const SYMBOL_STROKES = new Map(Object.entries(SYMBOL_ICONS).map(([name, strokes]) => [`plot:${name}`, strokes]));

/** The SVG paths of an icon on a grid of 24, without the invisible frame that Tabler's icons start with. */
export const strokesOf = (name: string): string[] =>
  SYMBOL_STROKES.get(name) ??
  [...(ICONS[name] ?? flag).matchAll(/<path d="([^"]+)"/g)].flatMap(([, stroke]) => stroke ?? []);

/** These colours are all dark enough for a white icon. Red and amber are reserved for priorities. */
export const STATUS_COLOURS: Record<TeamStatus, string> = {
  "at-station": "#1d7a3e",
  available: "#1d7a3e",
  assigned: "#1c64c8",
  "en-route": "#1c64c8",
  "on-scene": "#7a3fc4",
  transporting: "#0b7285",
  "at-hospital": "#0b7285",
  "out-of-service": "#646d7a",
};

/** A job of a surge has its call type's own icon, if there is one. */
export const jobIcon = (type: string | null, service: string): string => (type && type in ICONS ? type : service);

export const SURGE_COLOUR = "#0a7ca3";
export const CALL_COLOUR = "#b8237a";
export const NEUTRAL_COLOUR = "#5b6675";

export const priorityColour = (urgency: number): string =>
  urgency <= LAST_URGENT ? "#cf222e" : urgency === 2 ? "#b35900" : NEUTRAL_COLOUR;

export const CENTRE_COLOUR = "#1d7a3e";

export const gripColour = (level: number): string => (level === 0 ? NEUTRAL_COLOUR : level < 3 ? "#b35900" : "#cf222e");

/** Each kind of area also has its own dash pattern, so that it can be recognised without colour. */
export const AREA_STYLES: Record<AreaKind, { colour: string; dashes: number[]; fill: number }> = {
  affected: { colour: "#c92a2a", dashes: [1, 0], fill: 0.2 },
  threatened: { colour: "#b35900", dashes: [3, 2], fill: 0.11 },
  "to-clear": { colour: "#862e9c", dashes: [1, 1.5], fill: 0.06 },
  fenced: { colour: "#1864ab", dashes: [5, 1.5, 1, 1.5], fill: 0 },
};

export const complaintIcon = (type: string | null): string => {
  const name = `plot:${type?.replace("complaint-", "")}`;
  return SYMBOL_STROKES.has(name) ? name : "call";
};

/** The colour for each of a substance's three thresholds. */
export const levelColour = (level: number): string => ["#946c00", "#d1450b", "#8f1046"][level - 1] ?? NEUTRAL_COLOUR;

/**
 * Each verdict also has its own character, so that it can be recognised without colour. A marker is only filled when
 * something was detected.
 */
export const READING_STYLES = {
  open: { colour: "#1c64c8", sign: "…", filled: false },
  unmeasured: { colour: NEUTRAL_COLOUR, sign: "×", filled: false },
  zero: { colour: "#1d7a3e", sign: "0", filled: false },
  below: { colour: "#1d7a3e", sign: "<", filled: true },
  unrated: { colour: NEUTRAL_COLOUR, sign: "+", filled: true },
  nuisance: { colour: levelColour(1), sign: "1", filled: true },
  harm: { colour: levelColour(2), sign: "2", filled: true },
  death: { colour: levelColour(3), sign: "3", filled: true },
  alarm: { colour: "#cf222e", sign: "!", filled: true },
};

export type ReadingStyle = (typeof READING_STYLES)["open"];

export const STOCK_COLOUR = "#b35900";
export const PLAN_COLOUR = "#862e9c";
export const WATER_COLOUR = "#1864ab";
