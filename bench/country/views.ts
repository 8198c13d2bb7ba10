import { type Box, type LonLat, MAX_TILE_ZOOM, pointAt } from "@gripboard/contract";
import { type Figure, quantile, round, timeOf } from "../measure.ts";
import { metricOf, type Site } from "../site.ts";
import { highestDuring } from "./imported-map.ts";

const DESKS = 5;
const MIN_ZOOM = 5;
const TILES_PER_ZOOM = 40;

async function bytesOf({ url, token }: Site, path: string): Promise<number> {
  const response = await fetch(url + path, { headers: { authorization: `Bearer ${token}` } });
  if (!response.ok) throw new Error(`${path} answered ${await response.text()}`);
  return (await response.arrayBuffer()).byteLength;
}

const longestWaitDuring = (site: Site, work: () => Promise<unknown>) =>
  highestDuring(() => timeOf(() => site.fastRequest("/api/settings")), work, 20);

/** The view is the whole map, which is the most that a desk can ask for. */
export async function coverage(site: Site, bounds: Box, houses: LonLat[]): Promise<Figure[]> {
  const look = () => bytesOf(site, `/api/coverage?type=pump&bbox=${bounds}`);
  let [bytes, firstMs] = [0, 0];
  const waitMs = await longestWaitDuring(site, async () => {
    firstMs = await timeOf(async () => {
      bytes = await look();
    });
  });

  const moveTeam = (id: number) =>
    site.call("reportPositions", {
      params: { id },
      body: [{ location: pointAt(houses[id] ?? [0, 0]), observedAt: new Date().toISOString() }],
    });
  const afterChange: number[] = [];
  for (let id = 1; id <= 11; id++) {
    await moveTeam(id);
    afterChange.push(await timeOf(look));
  }
  const changeMs = quantile(afterChange, 0.5);

  async function processorMs(desks: number): Promise<number> {
    const before = await metricOf(site, "process_cpu_seconds_total");
    for (let run = 0; run < 10; run++) await Promise.all(Array.from({ length: desks }, look));
    return 100 * ((await metricOf(site, "process_cpu_seconds_total")) - before);
  }
  const [oneMs, allMs] = [await processorMs(1), await processorMs(DESKS)];
  return [
    {
      work: "Coverage, a first view",
      measured: `${round(firstMs)} ms and ${round(bytes / 1e6)} MB; other requests waited ${round(waitMs)} ms at most`,
      target: "1 s; 1 MB",
      holds: firstMs <= 1000 && bytes <= 1e6,
    },
    {
      work: "Coverage after one team has moved",
      measured: `${round(changeMs)} ms`,
      target: "200 ms",
      holds: changeMs <= 200,
    },
    {
      work: `Coverage for ${DESKS} desks at once`,
      measured: `${round(allMs)} ms of processor time, ${round(allMs / oneMs)} × that for one`,
      target: "2 ×",
      holds: allMs / oneMs <= 2,
    },
  ];
}

function tileAt([lon, lat]: LonLat, z: number): string {
  const shares = [(lon + 180) / 360, (1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2];
  return [z, ...shares.map((share) => Math.floor(share * 2 ** z))].join("/");
}

/** Tiles with houses on them, each asked for once, one after another. */
export async function tiles(site: Site, houses: LonLat[]): Promise<Figure> {
  const p95s = new Map<number, number>();
  await bytesOf(site, "/api/tiles/0/0/0");
  const waitMs = await longestWaitDuring(site, async () => {
    for (let z = MIN_ZOOM; z <= MAX_TILE_ZOOM; z++) {
      const times: number[] = [];
      for (const tile of [...new Set(houses.map((house) => tileAt(house, z)))].slice(0, TILES_PER_ZOOM))
        times.push(await timeOf(() => bytesOf(site, `/api/tiles/${tile}?part=base`)));
      p95s.set(z, quantile(times, 0.95));
    }
  });
  const [zoom, slowestMs = 0] = [...p95s].sort(([, a], [, b]) => b - a)[0] ?? [];
  if (process.env.BENCH_VERBOSE) console.error(p95s);
  return {
    work: "First tiles",
    measured: `p95 ${round(slowestMs)} ms at zoom ${zoom}, the slowest; other requests waited ${round(waitMs)} ms at most`,
    target: "100 ms",
    holds: slowestMs < 100,
  };
}
