/* Whether the memory for reading a map grows with its buildings, which are most of a country's nodes. */
import { createWriteStream, openAsBlob, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { seededRandom } from "@gripboard/exercise";
import { block, denseNodes, frame, header, message } from "../packages/formats/src/testing/pbf.ts";
import { highestDuring } from "./country/imported-map.ts";
import { type Figure, round, timeOf } from "./measure.ts";
import { metricOf, withSite } from "./site.ts";

const NODE_COUNTS = [20e6, 200e6];
const BUILDINGS_PER_BLOCK = 2000;
const CORNERS = [0, 1, 2, 3];
const SIDE_DEG = 0.0001;
const STRINGS = ["", "building", "yes", "highway", "residential"];

function way(id: number, key: number, firstNode: number, steps: number[]): Uint8Array {
  const body = message((writer) => {
    writer.writeVarintField(1, id);
    writer.writePackedVarint(2, [key]);
    writer.writePackedVarint(3, [key + 1]);
    writer.writePackedSVarint(8, [firstNode, ...steps]);
  });
  return message((writer) => writer.writeBytesField(3, body));
}

/** Square buildings, whose nodes have ids next to each other, and one street. */
function* townOf(nodeCount: number): Iterable<Buffer> {
  const random = seededRandom(112);
  const inBlock = [...Array(BUILDINGS_PER_BLOCK).keys()];
  const firsts = Array.from({ length: nodeCount / 4 / BUILDINGS_PER_BLOCK }, (_, index) => index * BUILDINGS_PER_BLOCK);
  yield header();
  for (const first of firsts) {
    const [west, south] = [random.between(4, 7), random.between(51, 53)];
    const [ids, lons, lats]: [number[], number[], number[]] = [[], [], []];
    for (const building of inBlock) {
      const [lon, lat] = [west + random.between(0, 0.01), south + random.between(0, 0.01)];
      for (const corner of CORNERS) {
        ids.push(4 * (first + building) + corner + 1);
        lons.push(lon + (corner === 1 || corner === 2 ? SIDE_DEG : 0));
        lats.push(lat + (corner > 1 ? SIDE_DEG : 0));
      }
    }
    yield frame("OSMData", block([""], [denseNodes(ids, lons, lats, [])]));
  }
  for (const first of firsts) {
    const ways = inBlock.map((building) => way(first + building + 1, 1, 4 * (first + building) + 1, [1, 1, 1, -3]));
    yield frame("OSMData", block(STRINGS, [Buffer.concat(ways)]));
  }
  yield frame("OSMData", block(STRINGS, [way(nodeCount, 3, 1, [4])]));
}

/** These are dry runs, which read and build everything and store nothing. */
export async function buildings(): Promise<Figure[]> {
  const file = join(tmpdir(), "gripboard-buildings.osm.pbf");
  const figures: Figure[] = [];
  let firstMb: number | undefined;
  for (const nodeCount of NODE_COUNTS) {
    await pipeline(townOf(nodeCount), createWriteStream(file));
    await withSite(async (site) => {
      let [ms, imported] = [0, 0];
      async function read(): Promise<void> {
        const blob = await openAsBlob(file);
        ms = await timeOf(async () => {
          ({ imported } = await site.importFile({ params: { kind: "map" }, query: { dryRun: "true" } }, blob));
        });
      }
      const megabytes = (await highestDuring(() => metricOf(site, "process_resident_memory_bytes"), read, 1000)) / 1e6;
      firstMb ??= megabytes;
      figures.push({
        work: `Reading ${nodeCount / 1e6} million nodes`,
        measured: `${round(ms / 1000)} s in ${round(megabytes)} MB, for ${imported.toLocaleString("en")} items`,
        target: "flat",
        holds: imported > nodeCount / 4 && megabytes < 1.25 * firstMb,
      });
    }).finally(() => rmSync(file));
  }
  return figures;
}
