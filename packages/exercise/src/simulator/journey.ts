import { type Client, type Fix, instantAt, type LonLat, pointAt } from "@gripboard/contract";
import { along, distanceM, headingDeg } from "@gripboard/temporal";
import { routeBetween } from "../map-queries.ts";

const FIX_INTERVAL_MS = 2000;

/** Where no road leads to its destination, a crew goes in a straight line at this speed. */
const OFF_ROAD_M_PER_S = 4;

/** One request carries at most this many fixes, when a long drive has to be caught up on. */
const MAX_FIXES_PER_REQUEST = 2000;

/** The heading is measured from the point this far back along the route. */
const HEADING_BASE_M = 10;

export type Journey = { line: LonLat[]; speedMPerS: number; startMs: number; endMs: number; reportedMs: number };

/** `speedFactor` is the share of the speed with lights and siren. */
export async function planJourney(
  client: Client,
  from: LonLat,
  to: LonLat,
  startMs: number,
  speedFactor: number,
  teamType?: string,
) {
  const route = await routeBetween(client, from, to, teamType);
  const metres = route?.metres ?? distanceM(from, to);
  const seconds = Math.max(1, route ? route.seconds / speedFactor : metres / OFF_ROAD_M_PER_S);
  const line = route?.geometry.coordinates ?? [from, to];
  return { line, speedMPerS: metres / seconds, startMs, endMs: startMs + seconds * 1000, reportedMs: startMs };
}

/** Extends a journey in a straight line from the end of the road to the destination. */
export function extendOffRoad(journey: Journey, destination: LonLat): Journey {
  const metres = distanceM(journey.line.at(-1) ?? destination, destination);
  const speedMPerS = Math.max(journey.speedMPerS, OFF_ROAD_M_PER_S);
  const drivenM = (journey.speedMPerS * (journey.endMs - journey.startMs)) / 1000;
  const endMs = journey.startMs + Math.max(1, (drivenM + metres) / speedMPerS) * 1000;
  return { ...journey, line: [...journey.line, destination], speedMPerS, endMs };
}

/** Advances a journey to the present, and returns the fixes that the tracker has taken since the last report. */
export function advance(journey: Journey, nowMs: number): Fix[] {
  const { line, speedMPerS, startMs, endMs } = journey;
  const fixes: Fix[] = [];
  while (journey.reportedMs < endMs && fixes.length < MAX_FIXES_PER_REQUEST) {
    const atMs = Math.min(journey.reportedMs + FIX_INTERVAL_MS, endMs);
    if (atMs > nowMs) break;
    journey.reportedMs = atMs;
    const metres = (speedMPerS * (atMs - startMs)) / 1000;
    const behind = along(line, metres - HEADING_BASE_M);
    const here = along(line, metres);
    if (!behind || !here) continue;
    const motion = atMs < endMs ? { headingDeg: headingDeg(behind, here), speedMPerS } : { speedMPerS: 0 };
    fixes.push({ location: pointAt(here), observedAt: instantAt(atMs), ...motion });
  }
  return fixes;
}
