import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import type { ImportResult } from "@gripboard/contract";
import { message } from "@gripboard/contract";
import { type MapFile, type MapItem, readMap } from "@gripboard/formats";
import { BulkInsert } from "../../platform/database/bulk-insert.ts";
import { withAdvisoryLock } from "../../platform/database/locks.ts";
import { insertRow } from "../../platform/database/sql.ts";
import type { Imported, ImportJob, Options } from "../../platform/imports/job.ts";
import { badFile } from "../../platform/refusal.ts";
import { nameRoadsOfPosts } from "../posts/queries.ts";
import { boundsOf, putInService } from "./commands.ts";
import { deleteMapsOutOfService, MAP_TABLES, storeItems } from "./store.ts";

export const MAX_MAP_FILE_BYTES = 3 * 2 ** 30;

const MAX_WARNINGS = 100;

/** The rest of the progress bar is for switching over and building the road graph. */
const READING_SHARE = 0.95;

const emptyMapError = ({ bbox }: Options) =>
  badFile(bbox ? message("file-map-box-empty") : message("file-map-nothing-usable"));

/** Stores the new map beside the one in service, so that a failed import leaves the old map in place. */
export function importMap(job: ImportJob): Promise<Imported> {
  if (job.options.dryRun) return readAndCount(job, async () => {});
  // A server that has lost this job to another may still be clearing up after it.
  return withAdvisoryLock(job.services.db, "mapImport", () => storeMap(job));
}

async function storeMap(job: ImportJob): Promise<Imported> {
  const { db } = job.services;
  const { name = "default" } = job.options;
  const mapId = await insertRow(db, "maps", { name });
  const bulk = new BulkInsert(db);
  try {
    const { counts, ...result } = await readAndCount(job, (items) => storeItems(bulk, mapId, items));
    await bulk.send({ isLast: true });
    const bounds = await boundsOf(db, mapId);
    if (!bounds) throw emptyMapError(job.options);
    for (const table of MAP_TABLES) await db.raw("analyze ??", table);

    await nameRoadsOfPosts(db, mapId);
    const sizes = { roads: counts.road, addresses: counts.address, places: counts.place };
    await putInService(job.finish, mapId, { name, bounds, ...sizes });
    return { ...result, counts };
  } finally {
    await bulk.stop();
    await deleteMapsOutOfService(db);
  }
}

async function readAndCount({ path, options, onProgress }: ImportJob, onItems: (items: MapItem[]) => Promise<void>) {
  const file: MapFile = { size: (await stat(path)).size, open: () => createReadStream(path) };
  const counts = { road: 0, address: 0, place: 0, landmark: 0, district: 0, shape: 0 };
  const isCounted = (kind: string): kind is keyof typeof counts => kind in counts;
  const result: ImportResult = { imported: 0, skipped: 0, warnings: [] };
  for await (const { items, skipped, warnings, progress } of readMap(file, { bbox: options.bbox })) {
    await onItems(items);
    for (const { kind } of items) if (isCounted(kind)) counts[kind]++;
    result.imported += items.length;
    result.skipped += skipped;
    result.warnings.push(...warnings.slice(0, MAX_WARNINGS - result.warnings.length));
    onProgress(progress * READING_SHARE);
  }
  if (counts.road + counts.address + counts.place === 0) throw emptyMapError(options);
  if (counts.road === 0) result.warnings.push(message("map-no-roads"));
  return { ...result, counts };
}
