import type { Box } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { Pacer } from "../input/pacer.ts";
import { Batches } from "./batches.ts";
import { ItemMaker } from "./item-maker.ts";
import type { MapBatch, MapFile } from "./map-item.ts";
import { Survey } from "./survey.ts";
import { openSource } from "./syntax/open-source.ts";

/** The progress at which each stage ends. The caller's own work on the items falls in the second. */
const SURVEYED = 0.2;
const WAYS_READ = 0.97;

/**
 * Reads .osm.pbf, OSM XML or Overpass JSON, gzipped or not. With `bbox`, keeps whole what touches the box.
 * A `FormatError` can follow batches that were fine, so nothing is final until the last one.
 */
export async function* readMap(file: MapFile, { bbox }: { bbox?: Box } = {}): AsyncGenerator<MapBatch> {
  const source = await openSource(file);
  const pacer = new Pacer();
  const batches = new Batches();
  const survey = new Survey(bbox);
  const maker = new ItemMaker(survey, batches, bbox);

  async function* step(progress: number) {
    yield* batches.ready(progress);
    if (pacer.isDue) await pacer.rest();
  }

  for await (const share of survey.run(source, pacer)) yield* step(share * SURVEYED);

  for await (const { elements, share } of source(["node", "way"])) {
    const progress = SURVEYED + share * (WAYS_READ - SURVEYED);
    for (const element of elements) {
      if (element.type === "node") maker.node(element);
      else if (element.type === "way") maker.way(element);
      if (batches.isFull || (element.type === "way" && pacer.isDue)) yield* step(progress);
    }
    yield* step(progress);
  }

  for (const relation of survey.relations.all()) {
    await maker.relation(relation, pacer);
    yield* step(WAYS_READ);
  }

  for (const districts of maker.districts.merged()) {
    for (const district of districts) maker.give(district);
    yield* step(WAYS_READ);
  }

  if (batches.itemCount === 0 && batches.hasSkipped("unlocated") && survey.nodes.size === 0) {
    throw new FormatError("file-map-no-nodes");
  }
  yield batches.last();
}
