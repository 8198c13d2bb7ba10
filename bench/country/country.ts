/* The same questions on maps of several sizes, to show how each cost grows. */
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formTeams } from "../fleet.ts";
import { gridMap } from "../grid-map.ts";
import { type Figure, quantile, round } from "../measure.ts";
import { openPeer } from "../peer.ts";
import { type Site, withDatabase, withSiteOn } from "../site.ts";
import { housesOf, type ImportedMap, mapFiles, untilPrepared, withImportedMap } from "./imported-map.ts";
import { driveAcross, nineFastest } from "./routing.ts";
import { coverage, tiles } from "./views.ts";

const TEAMS = 200;
const GRID_EDGES = 500_000;
const STARTS = 3;

/** The median times until the server takes calls, and from then until it has searched and routed. */
async function timeStarts(databaseUrl: string, firstQuestions: (site: Site) => Promise<unknown>) {
  const runs: { callsMs: number; readyMs: number }[] = [];
  while (runs.length < STARTS) {
    await withSiteOn(databaseUrl, async (site) => {
      const asking = firstQuestions(site).then(() => performance.now());
      await site.fastRequest("/api/calls", {});
      const takenMs = performance.now();
      runs.push({ callsMs: takenMs - site.startMs, readyMs: (await asking) - takenMs });
    });
  }
  const median = (name: "callsMs" | "readyMs") =>
    quantile(
      runs.map((run) => run[name]),
      0.5,
    );
  return { callsMs: median("callsMs"), readyMs: median("readyMs") };
}

type Baseline = { emptyStartMs: number; rankingMs?: number };

async function measure(map: ImportedMap, databaseUrl: string, baseline: Baseline): Promise<Figure[]> {
  const peer = openPeer(map.folder, map.file);
  const houses = await withSiteOn(databaseUrl, (site) => housesOf(site, 1000));
  const { callsMs, readyMs } = await timeStarts(databaseUrl, ({ fastRequest }) =>
    Promise.all([fastRequest("/api/addresses?q=kerk"), fastRequest(`/api/route?from=${houses[0]}&to=${houses[0]}`)]),
  );
  const figures: Figure[] = [
    {
      work: "Import",
      measured: `${round(map.importMs / 1000)} s, ${round(map.importMs / peer.buildMs)} × Valhalla's (${round(peer.buildMs / 1000)} s), in ${round(map.importMb)} MB`,
      target: "1.5 ×",
      holds: map.importMs / peer.buildMs <= 1.5,
    },
    {
      work: "Start",
      measured: `calls after ${round(callsMs / 1000)} s, against ${round(baseline.emptyStartMs / 1000)} s without a map; search and routing ${round(readyMs / 1000)} s later`,
      target: "1.25 ×; 3 s",
      holds: callsMs <= 1.25 * baseline.emptyStartMs && readyMs <= 3000,
    },
  ];
  await withSiteOn(databaseUrl, async (site) => {
    const [teams, others] = [houses.slice(0, TEAMS), houses.slice(TEAMS)];
    await formTeams(site, teams);
    await untilPrepared(site);
    const { figure, oursMs } = await nineFastest(site, peer, teams, others, baseline.rankingMs);
    baseline.rankingMs ??= oursMs;
    const [{ bounds } = { bounds: undefined }] = (await site.call("listMaps", {})).items;
    figures.push(figure, await driveAcross(site, peer, houses));
    figures.push(...(bounds ? await coverage(site, bounds, others) : []), await tiles(site, houses));
  });
  return figures.map((figure) => ({ ...figure, work: `${map.name}: ${figure.work}` }));
}

async function writeGrid(): Promise<string> {
  const [xml = "", pbf = ""] = ["grid.osm", "grid.osm.pbf"].map((name) => join(tmpdir(), name));
  writeFileSync(xml, Buffer.from(await gridMap(GRID_EDGES).file.arrayBuffer()));
  execFileSync("osmium", ["sort", xml, "-O", "-o", pbf]);
  rmSync(xml);
  return pbf;
}

export async function* country(): AsyncIterable<Figure> {
  const { callsMs: emptyStartMs } = await withDatabase((url) => timeStarts(url, async () => {}));
  const baseline = { emptyStartMs };
  for (const name of mapFiles()) {
    const file = name === "grid" ? await writeGrid() : name;
    yield* await withImportedMap(file, (map) => withDatabase((url) => measure(map, url, baseline), map.databaseUrl));
  }
}
