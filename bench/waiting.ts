import { setTimeout } from "node:timers/promises";
import { pointAt } from "@gripboard/contract";
import { BUSY_EVENTS } from "./busy-events.ts";
import { formTeams } from "./fleet.ts";
import { type Figure, quantile, round, timeOf } from "./measure.ts";
import { type Site, startProgram } from "./site.ts";

const PROBE_EVERY_MS = 20;
const TIMES_IDLE = 5;
const STALL_LIMIT_MS = 5000;
const JOURNAL_LOCK = 4112;

const HERE = pointAt([5, 52]);

/** Sends calls and signals in turn until the event is over, and gives their times. */
async function probeDuring({ fastRequest, sql }: Site, event: () => Promise<unknown>): Promise<number[]> {
  const timesMs: number[] = [];
  let isOver = false;
  const happening = event().finally(() => {
    isOver = true;
  });
  happening.catch(() => {});
  while (!isOver) {
    timesMs.push(await timeOf(() => fastRequest("/api/calls", { location: HERE, description: "Smoke" })));
    let signalId = 0;
    timesMs.push(
      await timeOf(async () => ({ id: signalId } = await fastRequest<{ id: number }>("/api/teams/1/signals", {}))),
    );
    await fastRequest(`/api/signals/${signalId}/acknowledge`, {});
    await setTimeout(PROBE_EVERY_MS);
  }
  await happening;
  // The probes' own calls must not weigh on the next event.
  await sql.query("update calls set state = 'dismissed', dismiss_reason = 'hoax' where state = 'unprocessed'");
  return timesMs;
}

async function lockedRow(site: Site): Promise<void> {
  await site.sql.query("begin; select from incidents where id = 1 for update");
  for (let edit = 0; edit < 3; edit++)
    await site.call("editIncident", { params: { id: 1 }, body: { title: "Edited" } }).catch(() => {});
  await site.sql.query("rollback");
}

/** A second server is stopped while it waits for the lock, so that it gets the lock and never goes on. */
async function withFrozenServer(site: Site, probe: (event: () => Promise<unknown>) => Promise<number[]>) {
  const other = await startProgram(["dist/gripboard.js", "serve"], { DATABASE_URL: site.databaseUrl });
  await site.sql.query(`begin; select pg_advisory_xact_lock(${JOURNAL_LOCK})`);
  const headers = { authorization: `Bearer ${site.token}` };
  const command = fetch(`${other.url}/api/calls`, { method: "POST", headers, body: "{}" });
  await setTimeout(1000);
  other.child.kill("SIGSTOP");
  await site.sql.query("rollback");
  const timesMs = await probe(() => setTimeout(STALL_LIMIT_MS));
  other.child.kill("SIGCONT");
  await command.finally(other.stop);
  return timesMs;
}

export async function waiting(site: Site): Promise<Figure[]> {
  await formTeams(site, [HERE.coordinates]);
  await site.fastRequest("/api/incidents", { location: HERE, actions: [{ kind: "fire" }] });
  await site.fastRequest("/api/actions/1/assignments", { teamId: 1 });
  const probe = (event: () => Promise<unknown>) => probeDuring(site, event);
  await probe(() => setTimeout(2000));
  const idleMs = quantile(await probe(() => setTimeout(10_000)), 0.99);

  function figureOf(event: string, timesMs: number[], limitMs?: number): Figure {
    const p99Ms = quantile(timesMs, 0.99);
    const longestMs = Math.max(...timesMs);
    return {
      work: `A call or a signal beside ${event}`,
      measured: `p99 ${round(p99Ms)} ms, ${round(p99Ms / idleMs)} × idle (${round(idleMs)} ms); longest of ${timesMs.length} ${round(longestMs)} ms`,
      target: limitMs ? `${limitMs / 1000} s` : `${TIMES_IDLE} ×`,
      holds: limitMs ? longestMs <= limitMs : p99Ms <= TIMES_IDLE * idleMs,
    };
  }
  const figures = [
    figureOf("a locked row", await probe(() => lockedRow(site)), STALL_LIMIT_MS),
    figureOf("a frozen server", await withFrozenServer(site, probe), STALL_LIMIT_MS),
  ];
  for (const [name, prepare] of Object.entries(BUSY_EVENTS))
    figures.push(figureOf(name, await probe(await prepare(site))));
  return figures;
}
