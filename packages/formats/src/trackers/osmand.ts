import { decimalOf, type Fields, fieldsOf, isFields } from "../input/values.ts";
import { KNOT_M_PER_S } from "../tracks/motion.ts";
import { readJsonBody } from "./json-body.ts";
import { isBlank, reportOf, type TrackerReport, type TrackerRequest, unreadable } from "./report.ts";

/** A form with none of these isn't this protocol. */
const TELLING_PARAMETERS = ["id", "deviceid", "lat", "lon", "location", "timestamp", "batt", "alarm"];

/** Reads what OsmAnd, Traccar Client and GPSLogger send. Never throws. */
export function readOsmand(request: TrackerRequest): TrackerReport[] {
  const { query, contentType, body, nowMs } = request;
  if (/json/i.test(contentType) && body.length > 0) {
    return readJsonBody(request, (message) => readMessage(message, nowMs));
  }
  const form = query || body.toString().trim();
  return form === "" ? [] : [readForm(new URLSearchParams(form), nowMs)];
}

function readForm(form: URLSearchParams, nowMs: number): TrackerReport {
  if (!TELLING_PARAMETERS.some((name) => form.has(name))) return unreadable(nowMs);
  const number = (name: string) => decimalOf(form.get(name));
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
      batteryPercent: number("batt"),
      alarms: form.getAll("alarm"),
      isMarkedInvalid: !!valid && !/^(true|1)$/i.test(valid),
    },
    nowMs,
  );
}

/** Traccar Client 9. Its location library can send several in a list. */
function readMessage(message: Fields, nowMs: number): TrackerReport[] {
  if (!("location" in message || "device_id" in message || "alarm" in message)) return [unreadable(nowMs)];

  return [message.location].flat().map((location) => {
    const { timestamp, coords, battery, extras, alarm } = fieldsOf(location);
    const { longitude, latitude, speed, heading } = fieldsOf(coords);
    return reportOf(
      {
        position: isFields(coords) ? { lon: longitude, lat: latitude } : null,
        time: timestamp,
        motion: { speedMPerS: decimalOf(speed), headingDeg: decimalOf(heading) },
        batteryPercent: decimalOf(fieldsOf(battery).level) * 100,
        alarms: [fieldsOf(extras).alarm, alarm, message.alarm],
      },
      nowMs,
    );
  });
}
