import type { ImportResult, InputOf } from "@gripboard/contract";
import { message } from "@gripboard/contract";
import { type MapFile, type MapItem, readMap } from "@gripboard/formats";
import { insertRow } from "../../platform/database/sql.ts";
import type { Context } from "../../platform/http/context.ts";
import type { Imported } from "../../platform/imports/job.ts";
import { badFile } from "../../platform/refusal.ts";
import type { AddressServices } from "../addresses/names.ts";
import type { RoadServices } from "../roads/graph.ts";
import { boundsOf, putInService } from "./commands.ts";
import { deleteMapsOutOfService, MAP_TABLES, storeItems } from "./store.ts";

export type MapServices = RoadServices & AddressServices;

type Options = InputOf<"importFile">["query"] & { onProgress(fraction: number): void; write: Context["write"] };

const MAX_WARNINGS = 100;

/** The rest of the progress bar is for switching over and building the road graph. */
const READING_SHARE = 0.95;

const emptyMapError = ({ bbox }: Options) =>
  badFile(bbox ? message("file-map-box-empty") : message("file-map-nothing-usable"));

/** Stores the new map beside the one in service, so that a failed import leaves the old map in place. */
export async function importMap(services: MapServices, file: MapFile, options: Options): Promise<Imported> {
  const { db } = services;
  if (options.dryRun) return readAndCount(file, options, async () => {});

  const mapId = await insertRow(db, "maps", { name: options.name });
  try {
    const { counts, ...result } = await readAndCount(file, options, (items) => storeItems(db, mapId, items));
    const bounds = await boundsOf(db, mapId);
    if (!bounds) throw emptyMapError(options);
    for (const table of MAP_TABLES) await db.raw("analyze ??", table);

    const sizes = { roads: counts.road, addresses: counts.address, places: counts.place };
    await putInService(options.write, mapId, { name: options.name, bounds, ...sizes });
    await services.roadGraph.fresh();
    await services.gazetteer.fresh();
    return { ...result, counts };
  } finally {
    await deleteMapsOutOfService(db);
  }
}

async function readAndCount(file: MapFile, options: Options, onItems: (items: MapItem[]) => Promise<void>) {
  const counts = { road: 0, address: 0, place: 0, landmark: 0, district: 0, shape: 0 };
  const result: ImportResult = { imported: 0, skipped: 0, warnings: [] };
  for await (const { items, skipped, warnings, progress } of readMap(file, { bbox: options.bbox })) {
    await onItems(items);
    for (const { kind } of items) counts[kind]++;
    result.imported += items.length;
    result.skipped += skipped;
    result.warnings.push(...warnings.slice(0, MAX_WARNINGS - result.warnings.length));
    options.onProgress(progress * READING_SHARE);
  }
  if (counts.road + counts.address + counts.place === 0) throw emptyMapError(options);
  if (counts.road === 0) result.warnings.push(message("map-no-roads"));
  return { ...result, counts };
}
