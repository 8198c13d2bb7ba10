import type { Box } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { Batches } from "./batches.ts";
import type { MapBatch, MapFile } from "./map-item.ts";
import { MapItemBuilder } from "./map-item-builder.ts";
import { OsmIndex } from "./osm-index.ts";
import { type ElementSource, openSource } from "./syntax/open-source.ts";

/**
 * The progress at the end of each stage. The second stage is longest, because the caller stores the items during it.
 */
const PROGRESS_AFTER_INDEX = 0.2;
const PROGRESS_AFTER_WAYS = 0.97;

/**
 * Reads .osm.pbf, OSM XML or Overpass JSON, gzipped or not. With `bbox`, keeps only the items that touch the box, and
 * doesn't clip them. A `FormatError` can follow valid batches, so the caller must not rely on any before the last.
 */
export async function* readMap(file: MapFile, { bbox }: { bbox?: Box } = {}): AsyncGenerator<MapBatch> {
  const source = await openSource(file);
  const batches = new Batches();
  const index = new OsmIndex(bbox);
  const builder = new MapItemBuilder(index, batches, bbox);
  try {
    yield* readItems(source, index, builder, batches);
  } finally {
    index.nodes.close();
    builder.close();
  }
}

async function* readItems(
  source: ElementSource,
  index: OsmIndex,
  builder: MapItemBuilder,
  batches: Batches,
): AsyncGenerator<MapBatch> {
  const slicer = new TimeSlicer();
  async function* step(progress: number) {
    yield* batches.ready(progress);
    if (slicer.shouldYield) await slicer.yield();
  }

  for await (const fraction of index.build(source, slicer)) yield* step(fraction * PROGRESS_AFTER_INDEX);

  for await (const { elements, fraction } of source(["node", "way"])) {
    const progress = PROGRESS_AFTER_INDEX + fraction * (PROGRESS_AFTER_WAYS - PROGRESS_AFTER_INDEX);
    for (const element of elements) {
      if (element.type === "node") builder.addNode(element);
      else if (element.type === "way") builder.addWay(element);
      if (batches.isFull || (element.type === "way" && slicer.shouldYield)) yield* step(progress);
    }
    yield* step(progress);
  }

  for (const relation of index.relations.all()) {
    await builder.addRelation(relation, slicer);
    yield* step(PROGRESS_AFTER_WAYS);
  }

  for (const restriction of index.restrictions) {
    builder.addRestriction(restriction);
    if (batches.isFull) yield* step(PROGRESS_AFTER_WAYS);
  }

  for (const districts of builder.districts.merged()) {
    for (const district of districts) builder.emit(district);
    yield* step(PROGRESS_AFTER_WAYS);
  }

  if (batches.itemCount === 0 && batches.hasSkipped("unlocated") && index.nodes.size === 0) {
    throw new FormatError("file-map-no-nodes");
  }
  yield batches.last();
}
