import { allPages, type Client, type Fix, type Id, instantAt, pointAt } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { seededRandom } from "../random.ts";
import { loadStage } from "../simulator/stage.ts";
import { Day } from "./day.ts";
import { type Past, playJob } from "./job.ts";

/** How long before the exercise opens its teams come on duty. */
export const HISTORY_MS = 26 * HOUR_MS;

/** The last call is this long ago, so that its teams are back before the major incident needs them. */
const QUIET_MS = 2.75 * HOUR_MS;

/** How busy each hour of the day is, from midnight in UTC. */
const RHYTHM = [2, 1, 1, 1, 1, 2, 4, 6, 6, 6, 6, 6, 6, 6, 7, 8, 8, 7, 6, 5, 5, 4, 3, 2];

const USUAL_CALLS = 72;
const SEED = 24;

const PARKED_FIX_MS = 4 * MINUTE_MS;
const PARKED_BUNCH = 45;

type Options = { nowMs: number; calls?: number; stopped: AbortSignal };

/** Plays the day before the exercise, one job at a time, while the present goes on. */
export async function playHistory(
  present: Client,
  past: Past,
  { nowMs, calls = USUAL_CALLS, stopped }: Options,
): Promise<void> {
  const random = seededRandom(SEED);
  const teams = await allPages((query) => present.call("listTeams", { query }));
  const day = new Day(present, await loadStage(present), teams, random);

  const times: number[] = [];
  while (times.length < calls) {
    const atMs = Math.round(nowMs - random.between(QUIET_MS, HISTORY_MS - HOUR_MS / 4));
    if (random.between(0, Math.max(...RHYTHM)) < (RHYTHM[new Date(atMs).getUTCHours()] ?? 0)) times.push(atMs);
  }
  for (const atMs of times.sort((a, b) => a - b)) {
    if (stopped.aborted) return;
    const steps = await day.jobAt(atMs);
    if (steps.length > 0) await playJob(past, steps);
  }
  for (const { id } of teams) if (!stopped.aborted) await fillSilences(present, past, id, nowMs);
}

/** A team that stands still goes on reporting where it is. */
async function fillSilences(present: Client, past: Past, id: Id, nowMs: number): Promise<void> {
  const { geometry, properties } = await present.call("getTrack", { params: { id } });
  const times = properties.datetimes.map(Date.parse);
  const fixes = geometry.coordinates.flatMap((spot, index) => {
    const parked: Fix[] = [];
    const untilMs = Math.min(times[index + 1] ?? 0, nowMs);
    for (let atMs = (times[index] ?? 0) + PARKED_FIX_MS; atMs < untilMs; atMs += PARKED_FIX_MS) {
      parked.push({ location: pointAt(spot), observedAt: instantAt(atMs), speedMPerS: 0 });
    }
    return parked;
  });
  await past(nowMs, async ({ call }, setClock) => {
    for (let start = 0; start < fixes.length; start += PARKED_BUNCH) {
      const body = fixes.slice(start, start + PARKED_BUNCH);
      setClock(Date.parse(body.at(-1)?.observedAt ?? ""));
      await call("reportPositions", { params: { id }, body });
    }
  });
}
