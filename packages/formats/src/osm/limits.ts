import { limitOf } from "../input/limit.ts";

export const LIMITS = {
  // These two are set by the PBF specification.
  blobHeaderBytes: limitOf("file-pbf-header-too-large", { limit: 64 * 1024 }),
  blobBytes: limitOf("file-pbf-block-too-large", { limit: 32 * 2 ** 20 }),
  blockEntries: limitOf("file-pbf-too-many-entries", { limit: 500_000 }),
  objectBytes: limitOf("file-pbf-object-too-large", { limit: 2 ** 20 }),
  // This limit is high because Overpass's `out geom` puts a whole national border in one object.
  objectCharacters: limitOf("file-map-object-too-long", { limit: 32_000_000 }),
  depth: limitOf("file-map-nested-too-deep", { limit: 32 }),
  // OpenStreetMap itself stops at 2,000 nodes and 32,000 members, but converted data may go beyond.
  parts: limitOf("file-map-too-many-parts", { limit: 50_000 }),
  nodes: limitOf("file-map-too-many-nodes", { limit: 300_000_000 }),
  // This many take about 1.3 GB of memory.
  unsortedIds: limitOf("file-map-too-many-unsorted", { limit: 50_000_000 }),
  restrictions: limitOf("file-map-too-many-restrictions", { limit: 2_000_000 }),
  memberWays: limitOf("file-map-too-many-members", { limit: 3_000_000 }),
};
