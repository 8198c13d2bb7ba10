import { asObject, isObject, type JsonObject, parseDecimal } from "../input/values.ts";
import { KNOT_M_PER_S } from "../tracks/motion.ts";
import { readJsonBody } from "./json-body.ts";
import { isBlank, reportOf, type TrackerReport, type TrackerRequest, unreadableReport } from "./report.ts";

/** A request with none of these parameters isn't in the OsmAnd protocol. */
const KNOWN_PARAMETERS = ["id", "deviceid", "lat", "lon", "location", "timestamp", "batt", "alarm"];

/** Reads what OsmAnd, Traccar Client and GPSLogger send. Never throws. */
export function readOsmand(request: TrackerRequest): TrackerReport[] {
  const { query, contentType, body, nowMs } = request;
  if (/json/i.test(contentType) && body.length > 0) {
    return readJsonBody(request, (message) => readMessage(message, nowMs));
  }
  // An address that was pasted into the app with its settings has a query, and the report is then still in the body.
  const form = new URLSearchParams(body.toString().trim());
  for (const [name, value] of new URLSearchParams(query)) if (!form.has(name)) form.append(name, value);
  return form.size === 0 ? [] : [readForm(form, nowMs)];
}

function readForm(form: URLSearchParams, nowMs: number): TrackerReport {
  if (!KNOWN_PARAMETERS.some((name) => form.has(name))) return unreadableReport(nowMs);
  const number = (name: string) => parseDecimal(form.get(name));
  const [lat, lon] = form.get("location")?.split(",") ?? [form.get("lat"), form.get("lon")];
  const valid = form.get("valid");

  return reportOf(
    {
      position: isBlank(lat) && isBlank(lon) ? null : { lon, lat },
      time: form.get("timestamp"),
      motion: {
        // The protocol's `speed` is in knots, but OsmAnd and GPSLogger can only fill in metres a second.
        speedMPerS: form.has("speed_ms") ? number("speed_ms") : number("speed") * KNOT_M_PER_S,
        headingDeg: number(form.has("bearing") ? "bearing" : "heading"),
      },
      // In an address of Traccar Client's settings, `accuracy` is a word, which reads as no number.
      accuracyM: number("accuracy"),
      batteryPercent: number("batt"),
      alarms: form.getAll("alarm"),
      isMarkedInvalid: !!valid && !/^(true|1)$/i.test(valid),
    },
    nowMs,
  );
}

/** Reads the JSON of Traccar Client 9, which can hold one location or a list of them. */
function readMessage(message: JsonObject, nowMs: number): TrackerReport[] {
  if (!("location" in message || "device_id" in message || "alarm" in message)) return [unreadableReport(nowMs)];

  return [message.location].flat().map((location) => {
    const { timestamp, coords, battery, extras, alarm } = asObject(location);
    const { longitude, latitude, speed, heading, accuracy } = asObject(coords);
    return reportOf(
      {
        position: isObject(coords) ? { lon: longitude, lat: latitude } : null,
        time: timestamp,
        motion: { speedMPerS: parseDecimal(speed), headingDeg: parseDecimal(heading) },
        accuracyM: parseDecimal(accuracy),
        batteryPercent: parseDecimal(asObject(battery).level) * 100,
        alarms: [asObject(extras).alarm, alarm, message.alarm],
      },
      nowMs,
    );
  });
}
