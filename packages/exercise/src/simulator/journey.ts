import { type Client, type Fix, instantAt, type LonLat, pointAt } from "@gripboard/contract";
import { along, distanceM, headingDeg } from "@gripboard/temporal";
import { routeBetween } from "../terrain.ts";

const FIX_INTERVAL_MS = 2000;

/** A crew that is sent where no road leads gets there all the same, slowly. */
const OFF_ROAD_M_PER_S = 4;

/** The most that one request carries, when a long drive has to be caught up on. */
const MAX_FIXES = 2000;

export type Journey = { line: LonLat[]; speedMPerS: number; startMs: number; endMs: number; reportedMs: number };

/** `pace` is the share of the speed with lights and siren. */
export async function planJourney(client: Client, from: LonLat, to: LonLat, startMs: number, pace: number) {
  const route = await routeBetween(client, from, to);
  const metres = route?.metres ?? distanceM(from, to);
  const seconds = Math.max(1, route ? route.seconds / pace : metres / OFF_ROAD_M_PER_S);
  const line = route?.geometry.coordinates ?? [from, to];
  return { line, speedMPerS: metres / seconds, startMs, endMs: startMs + seconds * 1000, reportedMs: startMs };
}

/** Where the road ends short of a spot, the crew goes on to it. */
export function onTo(journey: Journey, spot: LonLat): Journey {
  const metres = distanceM(journey.line.at(-1) ?? spot, spot);
  const speedMPerS = Math.max(journey.speedMPerS, OFF_ROAD_M_PER_S);
  const drivenM = (journey.speedMPerS * (journey.endMs - journey.startMs)) / 1000;
  const endMs = journey.startMs + Math.max(1, (drivenM + metres) / speedMPerS) * 1000;
  return { ...journey, line: [...journey.line, spot], speedMPerS, endMs };
}

/** The fixes that the crew's tracker has taken since the last report. */
export function advance(journey: Journey, nowMs: number): Fix[] {
  const { line, speedMPerS, startMs, endMs } = journey;
  const fixes: Fix[] = [];
  while (journey.reportedMs < endMs && fixes.length < MAX_FIXES) {
    const atMs = Math.min(journey.reportedMs + FIX_INTERVAL_MS, endMs);
    if (atMs > nowMs) break;
    journey.reportedMs = atMs;
    const metres = (speedMPerS * (atMs - startMs)) / 1000;
    const behind = along(line, metres - 10);
    const here = along(line, metres);
    if (!behind || !here) continue;
    const motion = atMs < endMs ? { headingDeg: headingDeg(behind, here), speedMPerS } : { speedMPerS: 0 };
    fixes.push({ location: pointAt(here), observedAt: instantAt(atMs), ...motion });
  }
  return fixes;
}
