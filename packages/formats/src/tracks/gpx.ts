import { locationOf } from "../coordinates/location.ts";
import { decimalOf } from "../input/values.ts";
import type { XmlReader } from "../input/xml.ts";
import { CAUSES } from "./causes.ts";
import type { LogBuilder } from "./log-builder.ts";
import type { Motion } from "./motion.ts";

/** GPX 1.0 has speed and course of its own. In 1.1 each vendor puts them in an extension, in the same units. */
const MOTION_ELEMENTS = new Map<string, keyof Motion>([
  ["speed", "speedMPerS"],
  ["course", "headingDeg"],
  ["bearing", "headingDeg"],
  ["heading", "headingDeg"],
]);

/** The time of a waypoint or a route point is when someone drew it, not when they were there. */
export function gpxReader(log: LogBuilder): XmlReader {
  let time = "";
  let motion: Motion = {};
  let isVoid = false;

  return {
    open({ name }) {
      if (name === "trkpt") [time, motion, isVoid] = ["", {}, false];
    },
    close({ name, attributes: { lon, lat }, text, row, parent }) {
      const measure = MOTION_ELEMENTS.get(name);
      if (measure) motion[measure] = decimalOf(text);
      else if (name === "time" && parent?.name === "trkpt") time = text;
      else if (name === "fix") isVoid = text.trim() === "none";
      else if (name === "wpt") log.findings.skip(CAUSES.waypoint, row);
      else if (name === "rtept") log.findings.skip(CAUSES.routePoint, row);
      else if (name === "trkpt" && isVoid) log.findings.skip(CAUSES.voidFix, row);
      else if (name === "trkpt") {
        log.add({ location: locationOf(decimalOf(lon), decimalOf(lat)), time, offsetMs: 0, motion, row });
      }
    },
  };
}
