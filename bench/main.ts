/*
 * Times the desk's main requests through HTTP, on the fictional town with 200 teams.
 * It runs on a temporary embedded database, or on the empty PostgreSQL database in BENCH_DATABASE_URL.
 */
import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { type Client, createClient, pointAt } from "@gripboard/contract";
import { generateTown, seededRandom } from "@gripboard/exercise";
import { readConfig } from "../apps/api/src/config.ts";
import { startInstance } from "../apps/api/src/instance.ts";

const TEAMS = 200;
const RUNS = 200;
const WARM_UP_RUNS = 20;
const QUERIES = ["havenweg 12", "havenwg 12", "markt", "ziekenhuis", "dokweg / havenweg", "kerkstr 4", "v"];

async function time(work: () => Promise<unknown>): Promise<{ medianMs: number; p95Ms: number }> {
  const times: number[] = [];
  for (let run = -WARM_UP_RUNS; run < RUNS; run++) {
    const start = performance.now();
    await work();
    if (run >= 0) times.push(performance.now() - start);
  }
  times.sort((a, b) => a - b);
  const quantile = (share: number) => Number(times[Math.floor(share * RUNS)]?.toFixed(1));
  return { medianMs: quantile(0.5), p95Ms: quantile(0.95) };
}

async function measure({ call, importFile }: Client): Promise<void> {
  const town = new Blob([generateTown()]);
  const start = performance.now();
  await importFile({ params: { kind: "map" } }, town);
  console.log(`Importing the town took ${((performance.now() - start) / 1000).toFixed(1)} s`);

  const random = seededRandom(112);
  const [west = 0, south = 0, east = 0, north = 0] = (await call("listMaps", {})).items[0]?.bounds ?? [];
  const somewhere = () => pointAt([random.between(west, east), random.between(south, north)]);
  for (let number = 1; number <= TEAMS; number++) {
    await call("createTeam", { body: { callSign: String(number), type: "pump", location: somewhere() } });
  }
  const centre = pointAt([(west + east) / 2, (south + north) / 2]);
  const { actions } = await call("createIncident", { body: { location: centre, actions: [{ kind: "fire" }] } });
  const action = { id: actions[0]?.id ?? 0 };

  console.table({
    "Address search": await time(() => call("searchAddresses", { query: { q: random.pick(QUERIES) } })),
    "Ranking the teams": await time(() => call("listCandidates", { params: action })),
    "The picture, now": await time(() => call("getPicture", {})),
    "The picture, at an instant": await time(() => call("getPicture", { query: { at: new Date().toISOString() } })),
    "Recording a call": await time(() => call("createCall", { body: { location: somewhere() } })),
  });
}

const url = process.env.BENCH_DATABASE_URL;
const folder = await mkdtemp(join(tmpdir(), "gripboard-bench-"));
const instance = await startInstance({ location: url ? { url } : { folder }, config: readConfig({ PORT: "0" }) });
try {
  console.log(`${url ? "PostgreSQL" : "Embedded"}, Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
  await measure(createClient({ baseUrl: instance.url, token: await instance.tokenFor() }));
} finally {
  await instance.close();
  await rm(folder, { recursive: true });
}
