import { cosineBetween, headingDeg } from "@gripboard/temporal";
import { locationOfLatLon } from "../coordinates/lat-lon.ts";
import { cleanText } from "../input/clean-text.ts";
import { asArray, asObject, asText, type JsonObject } from "../input/values.ts";
import { parseEnd, parseIsoTime } from "../time/iso-time.ts";
import { type ClosureReading, tidyPeriods } from "./closure.ts";

/* Road events of the Work Zone Data Exchange, version 4. */

const BOUND_DEG = new Map([
  ["northbound", 0],
  ["eastbound", 90],
  ["southbound", 180],
  ["westbound", 270],
]);

/** A road's named direction is seldom this far from its real one: 135°. */
const CONTRARY_COSINE = -Math.SQRT1_2;

/** A line runs with the traffic that it is about. If its named direction contradicts that, both directions close. */
function closedHeadingOf(direction: string, lineDeg: number): number | null {
  const namedDeg = direction.endsWith("-loop") ? lineDeg : BOUND_DEG.get(direction);
  return namedDeg !== undefined && cosineBetween(namedDeg, lineDeg) > CONTRARY_COSINE
    ? Math.round(lineDeg) % 360
    : null;
}

export function readRoadEvent(feature: JsonObject): ClosureReading {
  const event = asObject(feature.properties);
  const core = asObject(event.core_details ?? event);
  if (event.vehicle_impact !== "all-lanes-closed" || core.event_type === "detour") return [];
  if (event.event_status === "cancelled" || event.event_status === "completed") return [];

  const positions = asArray(asObject(feature.geometry).coordinates).map((position) =>
    locationOfLatLon(asArray(position)[1], asArray(position)[0]),
  );
  const line = positions.filter((position) => position !== null);
  const [first, last] = [line[0], line.at(-1)];
  const key = cleanText(asText(feature.id ?? event.road_event_id));
  const startMs = parseIsoTime(asText(event.start_date));
  if (!key || !startMs || !first || !last || line.length < positions.length) return "unusable";
  const words = [asArray(core.road_names).map(asText).join(", "), asText(core.description)];
  return [
    {
      key,
      label: cleanText(words.filter(Boolean).join(": ")),
      line,
      headingDeg: line.length > 1 ? closedHeadingOf(asText(core.direction), headingDeg(first, last)) : null,
      periods: tidyPeriods([[startMs, parseEnd(asText(event.end_date))]]),
    },
  ];
}
