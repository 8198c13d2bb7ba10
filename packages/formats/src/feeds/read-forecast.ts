import { type WeatherReading, weatherReadings } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { asArray, asObject, asText, type JsonObject, parseDecimal } from "../input/values.ts";
import { parseIsoTime, plausibleMs } from "../time/iso-time.ts";
import { MAX_FEED_ITEM_BYTES, openFeed } from "./open-feed.ts";

export type ForecastHour = { atMs: number } & Record<WeatherReading, number | null>;

/** The hours are in order, and each has a wind. */
export type Forecast = { source: "MET Norway" | "Open-Meteo.com"; hours: ForecastHour[] };

const M_PER_S = new Map([
  ["m/s", 1],
  ["km/h", 1 / 3.6],
  ["kn", 1852 / 3600],
  ["mp/h", 0.44704],
  ["mph", 0.44704],
]);

const MAX_HOURS = 1000;

/** A reading that is out of range counts as unknown, and adding zero turns -0 into 0. `cloudPercent` becomes eighths of the sky. */
function hourOf(
  atMs: number | null,
  cloudPercent: number,
  readings: Record<Exclude<WeatherReading, "cloudOktas">, number>,
) {
  const valid = (name: WeatherReading, value: number) =>
    weatherReadings.shape[name].safeParse(Math.round(value * 10) / 10 + 0).data ?? null;
  const hour = {
    windFromDeg: valid("windFromDeg", Math.round(readings.windFromDeg)),
    windMPerS: valid("windMPerS", readings.windMPerS),
    precipitationMmPerH: valid("precipitationMmPerH", readings.precipitationMmPerH),
    humidityPercent: valid("humidityPercent", Math.round(readings.humidityPercent)),
    temperatureC: valid("temperatureC", readings.temperatureC),
    cloudOktas: valid("cloudOktas", Math.round(cloudPercent / 12.5)),
  };
  return atMs && hour.windFromDeg !== null && hour.windMPerS !== null ? [{ atMs, ...hour }] : [];
}

function metNorwayHour(entry: unknown): ForecastHour[] {
  const { time, data } = asObject(entry);
  const detailsOf = (part: string) => asObject(asObject(asObject(data)[part]).details);
  const now = detailsOf("instant");
  return hourOf(parseIsoTime(asText(time)), parseDecimal(now.cloud_area_fraction), {
    windFromDeg: parseDecimal(now.wind_from_direction),
    windMPerS: parseDecimal(now.wind_speed),
    precipitationMmPerH: parseDecimal(detailsOf("next_1_hours").precipitation_amount),
    humidityPercent: parseDecimal(now.relative_humidity),
    temperatureC: parseDecimal(now.air_temperature),
  });
}

/** Open-Meteo's wind is in km/h unless its units say otherwise, and a time in text is local without saying so. */
function openMeteoHours(answer: JsonObject, part: "current" | "hourly"): ForecastHour[] {
  const columns = asObject(answer[part]);
  const units = asObject(answer[`${part}_units`]);
  const offsetMs = (parseDecimal(answer.utc_offset_seconds) || 0) * 1000;
  const times = part === "current" ? [columns.time] : asArray(columns.time).slice(0, MAX_HOURS);
  return times.flatMap((time, index) => {
    const value = (name: string) => parseDecimal(part === "current" ? columns[name] : asArray(columns[name])[index]);
    const atMs = typeof time === "number" ? time * 1000 : (parseIsoTime(asText(time)) ?? Number.NaN) - offsetMs;
    const temperature = value("temperature_2m");
    const millimetres = value("precipitation") * (units.precipitation === "inch" ? 25.4 : 1);
    return hourOf(plausibleMs(atMs), value("cloud_cover"), {
      windFromDeg: value("wind_direction_10m"),
      windMPerS: value("wind_speed_10m") * (M_PER_S.get(asText(units.wind_speed_10m ?? "km/h")) ?? Number.NaN),
      precipitationMmPerH: (millimetres * 3600) / (parseDecimal(columns.interval) || 3600),
      humidityPercent: value("relative_humidity_2m"),
      temperatureC: units.temperature_2m === "°F" ? (temperature - 32) / 1.8 : temperature,
    });
  });
}

function parseObject(text: string): JsonObject {
  try {
    return asObject(JSON.parse(text));
  } catch {
    return {};
  }
}

export async function readForecast(body: Buffer): Promise<Forecast> {
  let text = "";
  for await (const piece of (await openFeed(body, MAX_FEED_ITEM_BYTES)).read()) text += piece;
  const answer = parseObject(text);
  const series = asArray(asObject(answer.properties).timeseries).slice(0, MAX_HOURS);
  const hours = [
    ...series.flatMap(metNorwayHour),
    ...openMeteoHours(answer, "hourly"),
    ...openMeteoHours(answer, "current"),
  ];
  if (hours.length === 0) throw new FormatError("file-not-a-forecast");
  return { source: series.length > 0 ? "MET Norway" : "Open-Meteo.com", hours: hours.sort((a, b) => a.atMs - b.atMs) };
}
