/* A tile of a wide view holds a whole province, which takes too long to cut while someone waits. These are stored. */
import type { Box } from "@gripboard/contract";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { listMaps } from "../maps/queries.ts";
import { cutTile, type TileAddress } from "./cut.ts";
import { tileVersion } from "./queries.ts";

const MAX_WIDE_ZOOM = 10;

/** The size of nothing, gzipped. */
const EMPTY_TILE_BYTES = 20;

/** A town's tiles are cut quickly enough when they are first asked for. */
const MIN_ROADS_TO_PREPARE = 20_000;

/** A map with an island on the other side of the world has a box that is mostly empty. */
const MAX_PREPARED_PER_ZOOM = 2000;

export const isWide = ({ z, part }: TileAddress): boolean => part === "base" && z <= MAX_WIDE_ZOOM;

export async function wideTile(services: TaskServices, tile: TileAddress, mapVersion: string): Promise<Buffer> {
  const { db } = services;
  const key = { version: mapVersion, z: tile.z, x: tile.x, y: tile.y };
  const stored: { content: Uint8Array } | undefined = await db("wideTiles").where(key).first("content");
  if (stored) return Buffer.from(stored.content);
  const content = await cutTile(services, tile);
  // The world has a million empty tiles, and a tile that can't be stored is still of use.
  if (content.length > EMPTY_TILE_BYTES)
    await db("wideTiles")
      .insert({ ...key, content })
      .onConflict()
      .ignore()
      .catch(() => {});
  return content;
}

function tilesOver([west, south, east, north]: Box, z: number): TileAddress[] {
  const within = (share: number) => Math.max(0, Math.min(2 ** z - 1, Math.floor(share * 2 ** z)));
  const column = (lon: number) => within((lon + 180) / 360);
  const row = (lat: number) => within((1 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / Math.PI) / 2);
  const tiles: TileAddress[] = [];
  for (let x = column(west); x <= column(east); x++)
    for (let y = row(north); y <= row(south); y++)
      if (tiles.push({ z, x, y, part: "base" }) > MAX_PREPARED_PER_ZOOM) return [];
  return tiles;
}

/** Cuts the wide tiles of the maps in service, and drops those of earlier maps. */
export async function prepareWideTiles(services: TaskServices): Promise<void> {
  const { db } = services;
  const version = await tileVersion(db, "base");
  await db("wideTiles").whereNot({ version }).delete();
  for (const { bounds, roads } of await listMaps(db))
    for (let z = 0; z <= MAX_WIDE_ZOOM && roads >= MIN_ROADS_TO_PREPARE; z++)
      for (const tile of tilesOver(bounds, z)) await wideTile(services, tile, version);
}
