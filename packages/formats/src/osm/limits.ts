import type { Limit } from "../input/limit.ts";

const EXPORT_AGAIN = "export it again with a standard OpenStreetMap tool";
const TAKE_LESS = "import a smaller extract, or give a smaller box";

export const LIMITS = {
  // These two are set by the PBF specification.
  blobHeaderBytes: { max: 64 * 1024, of: "bytes in the header of one PBF block", advice: EXPORT_AGAIN },
  blobBytes: { max: 32 * 2 ** 20, of: "bytes in one PBF block", advice: EXPORT_AGAIN },
  blockEntries: { max: 500_000, of: "strings or groups in one PBF block", advice: EXPORT_AGAIN },
  objectBytes: { max: 2 ** 20, of: "bytes in one PBF object", advice: EXPORT_AGAIN },
  // `out geom` puts a whole national border in one object.
  objectCharacters: { max: 32_000_000, of: "characters in one object", advice: EXPORT_AGAIN },
  depth: { max: 32, of: "levels of nesting", advice: EXPORT_AGAIN },
  // OpenStreetMap itself stops at 2,000 nodes and 32,000 members, but converted data may go beyond.
  parts: { max: 50_000, of: "nodes, members or tags in one object", advice: EXPORT_AGAIN },
  // About 1.3 GB of memory.
  nodes: { max: 50_000_000, of: "nodes to keep", advice: TAKE_LESS },
  memberWays: { max: 3_000_000, of: "ways in multipolygons", advice: "import a smaller extract" },
} satisfies Record<string, Limit>;
