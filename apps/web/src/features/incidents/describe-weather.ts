import { type Weather, type WeatherReading, weatherReadings } from "@gripboard/contract";
import { withoutSuperseded } from "@gripboard/temporal";
import type { TFunction } from "i18next";
import { compassPoint } from "../../ui/format.ts";

export const READINGS = weatherReadings.keyof().options;

export const UNITS: Record<WeatherReading, string> = {
  windFromDeg: "°",
  windMPerS: " m/s",
  precipitationMmPerH: " mm/h",
  humidityPercent: "%",
  temperatureC: " °C",
  cloudOktas: "/8",
};

/** A weather report may leave readings out, so each reading comes from the latest report that has it. */
export const latestWith = (history: Weather[], reading: WeatherReading): Weather | undefined =>
  withoutSuperseded(history.filter((report) => report[reading] !== null)).at(-1);

export const describeReading = (report: Weather, reading: WeatherReading, language: string): string =>
  report[reading] === null ? "" : `${report[reading].toLocaleString(language)}${UNITS[reading]}`;

export function describeWind(report: Weather, t: TFunction, language: string): string {
  const { windFromDeg } = report;
  const from = windFromDeg !== null && t("weather.from", { point: compassPoint(windFromDeg, t) });
  return [from, describeReading(report, "windMPerS", language)].filter(Boolean).join(", ");
}

export function describeWeather(report: Weather, t: TFunction, language: string): string {
  const others = READINGS.filter((reading) => !reading.startsWith("wind") && report[reading] !== null).map(
    (reading) => `${t(`weather.readings.${reading}`).toLowerCase()} ${describeReading(report, reading, language)}`,
  );
  return [describeWind(report, t, language), ...others].filter(Boolean).join(", ");
}
