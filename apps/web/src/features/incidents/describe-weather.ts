import { type Weather, type WeatherReading, weatherReadings } from "@gripboard/contract";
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

export const describeReading = (report: Weather, reading: WeatherReading, language: string): string =>
  report[reading] === null ? "" : `${report[reading].toLocaleString(language)}${UNITS[reading]}`;

export function describeWind(
  report: Pick<Weather, "windFromDeg" | "windMPerS">,
  t: TFunction,
  language: string,
): string {
  const { windFromDeg, windMPerS } = report;
  const from = windFromDeg !== null && t("weather.from", { point: compassPoint(windFromDeg, t) });
  const speed = windMPerS !== null && `${windMPerS.toLocaleString(language)}${UNITS.windMPerS}`;
  return [from, speed].filter(Boolean).join(", ");
}

export function describeWeather(report: Weather, t: TFunction, language: string): string {
  const others = READINGS.filter((reading) => !reading.startsWith("wind") && report[reading] !== null).map(
    (reading) => `${t(`weather.readings.${reading}`).toLowerCase()} ${describeReading(report, reading, language)}`,
  );
  const shift = report.shift && t("weather.willTurn", { wind: describeWind(report.shift, t, language) });
  return [describeWind(report, t, language), ...others, shift].filter(Boolean).join(", ");
}
