import { decimalOf } from "../input/values.ts";
import { KM_PER_H_M_PER_S } from "../tracks/motion.ts";
import { readJsonBody } from "./json-body.ts";
import { reportOf, type TrackerReport, type TrackerRequest, unreadable } from "./report.ts";

/** Never throws. Only a `location` counts: the coordinates of a `waypoint` are a region's, not the phone's. */
export function readOwnTracks(request: TrackerRequest): TrackerReport[] {
  return readJsonBody(request, ({ _type: type, lon, lat, tst, vel, cog, batt }) => {
    // A phone that encrypts would otherwise look alive and never show on the map.
    if (typeof type !== "string" || type === "encrypted") return [unreadable(request.nowMs)];
    if (type !== "location") return [];

    const speedMPerS = decimalOf(vel) * KM_PER_H_M_PER_S;
    const motion = { speedMPerS, headingDeg: decimalOf(cog) };
    return [reportOf({ position: { lon, lat }, time: tst, motion, batteryPercent: decimalOf(batt) }, request.nowMs)];
  });
}
