import type { Box } from "@gripboard/contract";
import type { MapBatch, MapFile } from "./map-item.ts";

export async function* readMap(_file: MapFile, _options: { bbox?: Box } = {}): AsyncGenerator<MapBatch> {
  yield { items: [], progress: 1, skipped: 0, warnings: [] };
}
