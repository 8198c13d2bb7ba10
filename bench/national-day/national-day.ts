import { execFileSync } from "node:child_process";
import { setTimeout } from "node:timers/promises";
import { seededRandom } from "@gripboard/exercise";
import { mapFiles, untilPrepared, withImportedMap } from "../country/imported-map.ts";
import { type Figure, quantile, round } from "../measure.ts";
import { metricOf, type Site, withDatabase, withSiteOn } from "../site.ts";
import { Clients } from "./clients.ts";
import { closeRoadAt, type Day, setUpDay } from "./set-up.ts";

const MINUTES = Number(process.env.BENCH_MINUTES ?? 10);
const WARM_UP_MS = 60_000;
const DRIVING = 2000;

/**
 * Each is a number of servers, the share of the desks, phones and commands that take part, and perhaps a 1 to keep each
 * server to one core. All teams report.
 */
const RUNS = (process.env.BENCH_DAYS ?? "1x0.25,1x1,2x1,1x0.25x1,2x0.25x1")
  .split(",")
  .map((run) => run.split("x").map(Number));

const EVERY_MS = { edit: 250, status: 1000, closure: 30_000 };

async function play(
  servers: [Site, ...Site[]],
  { teams, desks: allDesks, spareSpots }: Day,
  share: number,
  hasOneCoreEach: boolean,
): Promise<Figure[]> {
  for (const [core, { child }] of hasOneCoreEach ? servers.entries() : [])
    execFileSync("taskset", ["--all-tasks", "--cpu-list", "--pid", String(core), String(child.pid)]);
  const clients = new Clients();
  const random = seededRandom(112);
  const serverFor = (index: number) => servers[index % servers.length] ?? servers[0];
  const someOf = <Item>(items: Item[]) =>
    items.filter((_, index) => Math.floor((index + 1) * share) > Math.floor(index * share));
  const desks = someOf(allDesks);
  const phones = someOf(teams.flatMap(({ token }) => token ?? []));

  const starts: (() => unknown)[] = [];
  for (const desk of desks) {
    const ownTeamIds = new Set(teams.flatMap(({ id, region }) => (region.id === desk.region.id ? id : [])));
    starts.push(await clients.addDesk(serverFor(desk.region.id).url, desk, ownTeamIds));
  }
  for (const [index, token] of phones.entries()) starts.push(await clients.addPhone(serverFor(index).url, token));
  for (const start of starts) start();
  for (const [index, team] of teams.entries()) clients.addTracker(serverFor(index).url, team, index < DRIVING);

  let edits = 0;
  clients.every(EVERY_MS.edit / share, () => {
    const edit = { params: { id: random.pick(desks).incidentId }, body: { title: String(Date.now()) } };
    return serverFor(edits++).call("editIncident", edit);
  });
  const standing = teams.slice(DRIVING);
  clients.every(EVERY_MS.status / share, () =>
    servers[0].call("reportStatus", { params: { id: standing.pop()?.id ?? 0 }, body: { status: "out-of-service" } }),
  );
  clients.every(EVERY_MS.closure, () => closeRoadAt(servers[0], spareSpots.pop() ?? [0, 0]));

  await setTimeout(WARM_UP_MS);
  clients.times.clear();
  const metrics = (name: string) => Promise.all(servers.map((server) => metricOf(server, name)));
  const [cpuBefore, ownBefore] = [await metrics("process_cpu_seconds_total"), process.cpuUsage()];
  const megabytes: number[] = [];
  while (megabytes.length < MINUTES * 2) {
    await setTimeout(30_000);
    megabytes.push(Math.max(...(await metrics("process_resident_memory_bytes"))) / 1e6);
  }
  const seconds = MINUTES * 60;
  const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);
  const cores = (sum(await metrics("process_cpu_seconds_total")) - sum(cpuBefore)) / seconds;
  const ownCores = sum(Object.values(process.cpuUsage(ownBefore))) / 1e6 / seconds;
  clients.stopAsking();
  await setTimeout(5000);
  clients.close();
  if (clients.faults.length > 0) throw new Error(`${clients.faults.length} faults, such as ${clients.faults[0]}`);
  if (clients.editsHeard !== edits) throw new Error(`Of ${edits} edits, ${clients.editsHeard} reached their desk.`);

  const p95 = (name: string) => quantile(clients.times.get(name) ?? [], 0.95);
  const polls = [...clients.times].filter(([name]) => !name.endsWith("client"));
  const [early = 0, last = 0] = [megabytes[Math.min(3, megabytes.length - 1)], megabytes.at(-1)];
  return [
    {
      work: "command to client",
      measured: `p95 ${p95("command to client")} ms`,
      target: "100 ms",
      holds: p95("command to client") <= 100,
    },
    {
      work: "fix to client",
      measured: `p95 ${p95("fix to client")} ms`,
      target: "500 ms",
      holds: p95("fix to client") <= 500,
    },
    {
      work: "a server's memory",
      measured: `${round(Math.max(...megabytes))} MB at most; ${round(early)} MB after 2 minutes and ${round(last)} MB after ${MINUTES}`,
      target: "2 GB, flat",
      holds: Math.max(...megabytes) < 2000 && last < early * 1.1,
    },
    {
      work: "requests",
      measured: `${polls.map(([name, times]) => `${name} ${round(times.length / seconds)}/s, p95 ${round(p95(name))} ms`).join("; ")}; the servers took ${round(cores)} cores and the load ${round(ownCores)}`,
      target: "none",
      holds: true,
    },
  ].map((figure) => ({
    ...figure,
    work: `${desks.length} desks and ${phones.length} phones on ${servers.length}${hasOneCoreEach ? ", with a core each" : ""}: ${figure.work}`,
  }));
}

async function withServers(
  count: number,
  databaseUrl: string,
  use: (servers: [Site, ...Site[]]) => Promise<Figure[]>,
): Promise<Figure[]> {
  return withSiteOn(databaseUrl, async (site) => {
    await untilPrepared(site);
    return count > 1 ? withServers(count - 1, databaseUrl, (others) => use([site, ...others])) : use([site]);
  });
}

/** The day is played on the last of the maps, and each run has its own copy of how it begins. */
export const nationalDay = (): Promise<Figure[]> =>
  withImportedMap(mapFiles().findLast((file) => file !== "grid") ?? "", (map) =>
    withDatabase(async (morningUrl) => {
      const day = await withSiteOn(morningUrl, setUpDay);
      const figures: Figure[] = [];
      for (const [count = 1, share = 1, cores] of RUNS)
        figures.push(
          ...(await withDatabase(
            (url) => withServers(count, url, (servers) => play(servers, day, share, cores === 1)),
            morningUrl,
          )),
        );
      return figures;
    }, map.databaseUrl),
  );
