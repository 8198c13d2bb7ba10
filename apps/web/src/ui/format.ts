import type { Figure } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { TFunction } from "i18next";

const padTwoDigits = (value: number) => String(value).padStart(2, "0");

/** Formats a duration as 4:05, or as 1:04:05 from one hour on. */
export function formatDuration(seconds: number): string {
  const whole = Math.max(0, Math.round(seconds));
  const hours = Math.floor(whole / 3600);
  const minutes = Math.floor(whole / 60) % 60;
  return `${hours > 0 ? `${hours}:${padTwoDigits(minutes)}` : minutes}:${padTwoDigits(whole % 60)}`;
}

export function describeAge(ageMs: number, t: TFunction): string {
  const minutes = Math.floor(ageMs / MINUTE_MS);
  return minutes < 120 ? t("team.minutesOld", { minutes }) : t("team.hoursOld", { hours: Math.floor(minutes / 60) });
}

export function formatDistance(metres: number, language: string): string {
  const tens = Math.round(metres / 10) * 10;
  if (tens < 1000) return `${tens} m`;
  return `${(metres / 1000).toLocaleString(language, { minimumFractionDigits: 1, maximumFractionDigits: 1 })} km`;
}

export const formatCoordinates = ([lon, lat]: [number, number]): string => `${lat.toFixed(5)}, ${lon.toFixed(5)}`;

/** The address, or the coordinates if there is none, so that a crew can always be told where to go. */
export const addressOrCoordinates = (thing: {
  address: string | null;
  location: { coordinates: [number, number] } | null;
}): string => thing.address || (thing.location ? formatCoordinates(thing.location.coordinates) : "");

/** Formats a duration whose seconds don't matter, as 7 min or 2 h 07. */
export function formatMinutes(ms: number, t: TFunction): string {
  const minutes = Math.max(0, Math.floor(ms / MINUTE_MS));
  const hours = Math.floor(minutes / 60);
  return minutes > 60
    ? t("common.hoursAndMinutes", { hours, minutes: padTwoDigits(minutes % 60) })
    : t("common.minutes", { minutes });
}

export function formatArea(squareMetres: number, language: string): string {
  const [divisor, unit] = squareMetres >= 1e6 ? [1e6, "km²"] : squareMetres >= 1e4 ? [1e4, "ha"] : [1, "m²"];
  return `${(squareMetres / divisor).toLocaleString(language, { maximumSignificantDigits: 3 })} ${unit}`;
}

/** A count that nobody has reported is a question mark, and never a zero. */
export const formatFigure = (figure: Figure | undefined, language: string): string =>
  figure ? `${figure.estimated ? "≈" : ""}${Math.ceil(figure.value).toLocaleString(language)}` : "?";

/** Amounts are rounded to three significant digits, because neither gas tubes nor the plume model are more precise. */
export const formatAmount = (value: number, language: string): string =>
  value > 0 && value < 0.001
    ? `< ${(0.001).toLocaleString(language)}`
    : value.toLocaleString(language, { maximumSignificantDigits: 3 });

/** Prevents line breaks at spaces and hyphens, so that a call sign stays on one line. */
export const nonBreaking = (text: string): string => text.replaceAll("-", "-\u2060").replaceAll(" ", "\u00a0");

export const compassPoint = (degrees: number, t: TFunction): string =>
  t("weather.compass").split(" ")[Math.round(degrees / 22.5) % 16] ?? "";

/** Joins details with " · ", leaving out those that are empty. */
export const joinDetails = (...details: unknown[]): string => details.filter(Boolean).join(" · ");

/** A fix that is this good is as exact as a marker on the map looks. */
const EXACT_M = 50;

/** The uncertainty of a fix, if it is large enough to matter. */
export const describeAccuracy = (accuracyM: number | null | undefined, language: string): string =>
  accuracyM && accuracyM > EXACT_M ? `±${formatDistance(accuracyM, language)}` : "";
