import { parseDecimal } from "../input/values.ts";
import { KM_PER_H_M_PER_S } from "../tracks/motion.ts";
import { readJsonBody } from "./json-body.ts";
import { reportOf, type TrackerReport, type TrackerRequest, unreadableReport } from "./report.ts";

/**
 * Reads what OwnTracks sends, and never throws. Only `location` messages count, because the coordinates of a `waypoint`
 * are a region's and not the phone's.
 */
export function readOwnTracks(request: TrackerRequest): TrackerReport[] {
  return readJsonBody(request, ({ _type: type, lon, lat, tst, vel, cog, acc, batt }) => {
    // An encrypted message is a fault. Otherwise the phone would look connected and never show on the map.
    if (typeof type !== "string" || type === "encrypted") return [unreadableReport(request.nowMs)];
    if (type !== "location") return [];

    const speedMPerS = parseDecimal(vel) * KM_PER_H_M_PER_S;
    const motion = { speedMPerS, headingDeg: parseDecimal(cog) };
    return [
      reportOf(
        { position: { lon, lat }, time: tst, motion, accuracyM: parseDecimal(acc), batteryPercent: parseDecimal(batt) },
        request.nowMs,
      ),
    ];
  });
}
