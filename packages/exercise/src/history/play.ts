import { allPages, type Client, type Fix, type Id, instantAt, pointAt } from "@gripboard/contract";
import { HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { seededRandom } from "../random.ts";
import { loadWorld } from "../simulator/world.ts";
import { playJob, type RunInPast } from "./job.ts";
import { JobPlanner } from "./job-planner.ts";

/** The teams come on duty this long before the exercise opens. */
export const HISTORY_MS = 26 * HOUR_MS;

/** The last past call is at least this long ago, so that its teams are back before the major incident needs them. */
const LAST_CALL_AGO_MS = 2.75 * HOUR_MS;

/** The relative number of calls in each hour of the day, from midnight UTC. */
const CALL_WEIGHT_BY_HOUR = [2, 1, 1, 1, 1, 2, 4, 6, 6, 6, 6, 6, 6, 6, 7, 8, 8, 7, 6, 5, 5, 4, 3, 2];

const DEFAULT_CALL_COUNT = 72;
const SEED = 24;

const PARKED_FIX_INTERVAL_MS = 4 * MINUTE_MS;
const PARKED_FIXES_PER_BATCH = 45;

type Options = { nowMs: number; calls?: number; stopped: AbortSignal };

/** Records the day before the exercise, one job at a time, while the live exercise runs. */
export async function playHistory(
  client: Client,
  runInPast: RunInPast,
  { nowMs, calls = DEFAULT_CALL_COUNT, stopped }: Options,
): Promise<void> {
  const random = seededRandom(SEED);
  const teams = await allPages((query) => client.call("listTeams", { query }));
  const planner = new JobPlanner(client, await loadWorld(client), teams, random);

  const timesMs: number[] = [];
  while (timesMs.length < calls) {
    const atMs = Math.round(nowMs - random.between(LAST_CALL_AGO_MS, HISTORY_MS - HOUR_MS / 4));
    if (random.between(0, Math.max(...CALL_WEIGHT_BY_HOUR)) < (CALL_WEIGHT_BY_HOUR[new Date(atMs).getUTCHours()] ?? 0))
      timesMs.push(atMs);
  }
  for (const atMs of timesMs.sort((a, b) => a - b)) {
    if (stopped.aborted) return;
    const steps = await planner.jobAt(atMs);
    if (steps.length > 0) await playJob(runInPast, steps);
  }
  for (const { id } of teams) if (!stopped.aborted) await addParkedFixes(client, runInPast, id, nowMs);
}

/** Adds the fixes that a team's tracker would have sent while it was parked. */
async function addParkedFixes(client: Client, runInPast: RunInPast, id: Id, nowMs: number): Promise<void> {
  const { geometry, properties } = await client.call("getTrack", { params: { id } });
  const timesMs = properties.datetimes.map(Date.parse);
  const fixes = geometry.coordinates.flatMap((position, index) => {
    const parked: Fix[] = [];
    const untilMs = Math.min(timesMs[index + 1] ?? 0, nowMs);
    for (let atMs = (timesMs[index] ?? 0) + PARKED_FIX_INTERVAL_MS; atMs < untilMs; atMs += PARKED_FIX_INTERVAL_MS) {
      parked.push({ location: pointAt(position), observedAt: instantAt(atMs), speedMPerS: 0 });
    }
    return parked;
  });
  await runInPast(nowMs, async ({ call }, setClock) => {
    for (let start = 0; start < fixes.length; start += PARKED_FIXES_PER_BATCH) {
      const body = fixes.slice(start, start + PARKED_FIXES_PER_BATCH);
      setClock(Date.parse(body.at(-1)?.observedAt ?? ""));
      await call("reportPositions", { params: { id }, body });
    }
  });
}
