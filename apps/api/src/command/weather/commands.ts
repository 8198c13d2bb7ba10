import { type BodyOf, type Id, type Weather, weatherReadings } from "@gripboard/contract";
import { incidentAndTimeOf, sampleOf } from "../../dispatch/incidents/reporting.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField } from "../../platform/refusal.ts";

const NO_READINGS = Object.fromEntries(weatherReadings.keyof().options.map((name) => [name, null]));

export async function reportWeather(tx: Tx, id: Id, request: BodyOf<"reportWeather">): Promise<Weather> {
  const { incident, at } = await incidentAndTimeOf(tx, id, request.observedAt);
  const readings = weatherReadings.parse({ ...NO_READINGS, ...request });
  const { source = null, isModel, shift } = request;
  if (!isModel && Object.values(readings).every((value) => value === null)) throw badField("", "reading-needed");
  const sample = { ...(await sampleOf(tx, incident, at)), ...readings, source, isModel, shift };
  return tx.create("weather", "weather.reported", sample, at);
}
