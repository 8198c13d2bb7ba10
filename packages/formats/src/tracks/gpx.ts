import { locationOf } from "../coordinates/location.ts";
import { parseDecimal } from "../input/values.ts";
import type { XmlReader } from "../input/xml.ts";
import type { LogBuilder } from "./log-builder.ts";
import type { Motion } from "./motion.ts";
import { SKIP_REASONS } from "./skip-reasons.ts";

/** GPX 1.0 has elements for speed and course. In GPX 1.1 each vendor puts them in an extension, in the same units. */
const MOTION_ELEMENTS = new Map<string, keyof Motion>([
  ["speed", "speedMPerS"],
  ["course", "headingDeg"],
  ["bearing", "headingDeg"],
  ["heading", "headingDeg"],
]);

/** Reads track points only. The time of a waypoint or route point is when someone drew it, not when they were there. */
export function gpxReader(log: LogBuilder): XmlReader {
  let time = "";
  let motion: Motion = {};
  let isVoid = false;

  return {
    open({ name }) {
      if (name === "trkpt") {
        time = "";
        motion = {};
        isVoid = false;
      }
    },
    close({ name, attributes: { lon, lat }, text, row, parent }) {
      const motionField = MOTION_ELEMENTS.get(name);
      if (motionField) motion[motionField] = parseDecimal(text);
      else if (name === "time" && parent?.name === "trkpt") time = text;
      else if (name === "fix") isVoid = text.trim() === "none";
      else if (name === "wpt") log.diagnostics.skip(SKIP_REASONS.waypoint, row);
      else if (name === "rtept") log.diagnostics.skip(SKIP_REASONS.routePoint, row);
      else if (name === "trkpt" && isVoid) log.diagnostics.skip(SKIP_REASONS.voidFix, row);
      else if (name === "trkpt") {
        log.add({ location: locationOf(parseDecimal(lon), parseDecimal(lat)), time, offsetMs: 0, motion, row });
      }
    },
  };
}
