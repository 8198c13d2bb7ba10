import { type BodyOf, type Id, type Weather, weatherReadings } from "@gripboard/contract";
import { incidentAndTimeOf, sampleOf } from "../incidents/reporting.ts";
import type { Tx } from "../journal/tx.ts";
import { badField } from "../refusal.ts";

const NO_READINGS = Object.fromEntries(weatherReadings.keyof().options.map((name) => [name, null]));

export async function reportWeather(tx: Tx, id: Id, request: BodyOf<"reportWeather">): Promise<Weather> {
  const { incident, at } = await incidentAndTimeOf(tx, id, request.observedAt);
  const readings = weatherReadings.parse({ ...NO_READINGS, ...request });
  if (Object.values(readings).every((value) => value === null)) throw badField("", "Give at least one reading");
  const sample = { ...(await sampleOf(tx, incident, at)), ...readings, source: request.source ?? null };
  return tx.create("weather", "weather.reported", sample, at);
}
