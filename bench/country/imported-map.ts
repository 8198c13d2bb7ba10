import { existsSync, mkdirSync, openAsBlob, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import type { LonLat } from "@gripboard/contract";
import { timeOf } from "../measure.ts";
import { asOwner, metricOf, type Site, urlOfDatabase, withSiteOn } from "../site.ts";

/** A map in a database that others are copied from. `folder` is for what else is made of it. */
export type ImportedMap = {
  name: string;
  file: string;
  databaseUrl: string;
  folder: string;
  importMs: number;
  importMb: number;
};

export function mapFiles(): string[] {
  if (process.env.BENCH_MAPS) return process.env.BENCH_MAPS.split(",");
  throw new Error("Set BENCH_MAPS to some .osm.pbf files or `grid`, the smallest first, with commas between them.");
}

/** Reads a figure again and again, and gives its highest value during some work. */
export async function highestDuring(
  read: () => Promise<number>,
  work: () => Promise<unknown>,
  everyMs: number,
): Promise<number> {
  let [highest, isWorking] = [0, true];
  const working = work().finally(() => {
    isWorking = false;
  });
  while (isWorking) {
    highest = Math.max(highest, await read());
    await Promise.race([working, setTimeout(everyMs)]);
  }
  return highest;
}

/** Waits until a server has built or loaded all that it works out from the map. */
export async function untilPrepared(site: Site): Promise<void> {
  await site.fastRequest("/api/coverage?type=pump&bbox=0,0,0,0&normSeconds=30");
  await site.fastRequest("/api/addresses?q=kerk");
  while ((await metricOf(site, "gripboard_road_hierarchy_awaited")) > 0) await setTimeout(200);
}

/** With BENCH_KEEP_MAPS, an import and its figures are kept for later runs. */
export async function withImportedMap<Value>(file: string, use: (map: ImportedMap) => Promise<Value>): Promise<Value> {
  const name = basename(file).replace(/\..*/, "");
  const database = `gripboard_map_${name.replace(/\W/g, "_").toLowerCase()}`;
  const databaseUrl = urlOfDatabase(database);
  const folder = join(tmpdir(), database);
  const figures = join(folder, "import.json");
  try {
    if (!existsSync(figures)) {
      mkdirSync(folder, { recursive: true });
      await asOwner(`drop database if exists ${database} with (force)`);
      await asOwner(`create database ${database}`);
      await withSiteOn(databaseUrl, async (site) => {
        let importMs = 0;
        const megabytes = async () => (await metricOf(site, "process_resident_memory_bytes")) / 1e6;
        async function run(): Promise<void> {
          const blob = await openAsBlob(file);
          importMs = await timeOf(() => site.importFile({ params: { kind: "map" } }, blob));
        }
        const importMb = await highestDuring(megabytes, run, 1000);
        writeFileSync(figures, JSON.stringify({ importMs, importMb }));
      });
    }
    // Another build of the server makes the snapshots anew.
    await withSiteOn(databaseUrl, untilPrepared);
    return await use({ name, file, databaseUrl, folder, ...JSON.parse(readFileSync(figures, "utf8")) });
  } finally {
    if (!process.env.BENCH_KEEP_MAPS) {
      await asOwner(`drop database if exists ${database} with (force)`);
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

/** Addresses from all over the map, the same in each run. */
export async function housesOf({ sql }: Site, count: number): Promise<LonLat[]> {
  const { rows } = await sql.query<{ spot: LonLat }>(
    `select array[st_x(location), st_y(location)] as spot from addresses order by hashtext(location::text) limit ${count}`,
  );
  return rows.map(({ spot }) => spot);
}
