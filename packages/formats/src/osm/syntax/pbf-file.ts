// Reads the file structure of https://wiki.openstreetmap.org/wiki/PBF_Format. Field numbers are those of
// fileformat.proto.
import { promisify } from "node:util";
import { inflate } from "node:zlib";
import { PbfReader } from "pbf";
import { damagedFile, FormatError, truncatedFile } from "../../format-error.ts";
import { ByteReader, type Bytes, checkExpansion } from "../../input/bytes.ts";
import { cleanText } from "../../input/clean-text.ts";
import { checkLimit } from "../../input/limit.ts";
import type { ElementType, OsmElement } from "../element.ts";
import { LIMITS } from "../limits.ts";
import { PbfBlock } from "./pbf-block.ts";
import { malformedBlock, nextField, withDecodeErrors } from "./protobuf.ts";

const KNOWN_FEATURES = new Set(["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"]);

const OTHER_COMPRESSIONS = new Map([
  [4, "LZMA"],
  [5, "bzip2"],
  [6, "LZ4"],
  [7, "zstd"],
]);

/** Osmium and Osmosis start a new block after this many objects. */
const OBJECTS_IN_FULL_BLOCK = 8000;

const inflateAsync = promisify(inflate);

export async function* readPbf(bytes: Bytes, size: number, types: readonly ElementType[]): AsyncIterable<OsmElement[]> {
  let unpackedBytes = 0;
  let lastBlock: PbfBlock | undefined;
  let hasWays = false;

  for await (const { type, blob } of readBlobs(bytes)) {
    const data = await decompress(blob);
    unpackedBytes += data.length;
    checkExpansion(unpackedBytes, size);
    if (type === "OSMHeader") {
      withDecodeErrors(() => checkFeatures(data));
      yield [];
      continue;
    }
    lastBlock = withDecodeErrors(() => new PbfBlock(data));
    const chunks = lastBlock.read(types);
    const next = () => withDecodeErrors(() => chunks.next());
    for (let chunk = next(); !chunk.done; chunk = next()) yield chunk.value;
    hasWays ||= lastBlock.hasWays;
  }

  // PBF has no end marker. A file that was truncated between two blocks can only be recognised by its last block: that
  // is full, or it has untagged nodes while the file has no ways to use them.
  if (lastBlock && (lastBlock.objectCount === OBJECTS_IN_FULL_BLOCK || (lastBlock.hasUntaggedNodes && !hasWays))) {
    throw new FormatError("file-pbf-truncated");
  }
}

async function* readBlobs(bytes: Bytes): AsyncIterable<{ type: string; blob: Buffer }> {
  const reader = new ByteReader(bytes);
  try {
    for (let prefix = await reader.readUpTo(4); prefix.length > 0; prefix = await reader.readUpTo(4)) {
      if (prefix.length < 4) throw truncatedFile();
      checkLimit(LIMITS.blobHeaderBytes, prefix.readUInt32BE());
      const header = await reader.readExactly(prefix.readUInt32BE());
      const { type, blobBytes } = withDecodeErrors(() => readBlobHeader(header));
      // The format allows other block types, but no program writes them, so another type means that the file is
      // damaged.
      if (type !== "OSMHeader" && type !== "OSMData") throw malformedBlock();
      checkLimit(LIMITS.blobBytes, blobBytes);
      yield { type, blob: await reader.readExactly(blobBytes) };
    }
  } finally {
    await reader.close();
  }
}

function readBlobHeader(bytes: Buffer): { type: string; blobBytes: number } {
  const reader = new PbfReader(bytes);
  const header = { type: "", blobBytes: 0 };
  for (let field = nextField(reader); field; field = nextField(reader)) {
    if (field === 1) header.type = reader.readString();
    else if (field === 3) header.blobBytes = reader.readVarint();
  }
  return header;
}

function readBlob(bytes: Buffer): { data: Uint8Array; isCompressed: boolean } {
  const reader = new PbfReader(bytes);
  let blob: { data: Uint8Array; isCompressed: boolean } | undefined;
  for (let field = nextField(reader); field; field = nextField(reader)) {
    if (field === 1 || field === 3) blob = { data: reader.readBytes(), isCompressed: field === 3 };
    else if (field === 2) checkLimit(LIMITS.blobBytes, reader.readVarint());
    const compression = OTHER_COMPRESSIONS.get(field);
    if (compression) throw new FormatError("file-pbf-compression", { compression });
  }
  if (!blob) throw malformedBlock();
  return blob;
}

async function decompress(blob: Buffer): Promise<Uint8Array> {
  const { data, isCompressed } = withDecodeErrors(() => readBlob(blob));
  if (!isCompressed) return data;
  try {
    return await inflateAsync(data, { maxOutputLength: LIMITS.blobBytes.max, chunkSize: 256 * 1024 });
  } catch (error) {
    if (error instanceof RangeError) checkLimit(LIMITS.blobBytes, Number.POSITIVE_INFINITY);
    throw damagedFile("damage-pbf-compression");
  }
}

function checkFeatures(headerBlock: Uint8Array): void {
  const reader = new PbfReader(headerBlock);
  for (let field = nextField(reader); field; field = nextField(reader)) {
    if (field !== 4) continue;
    const feature = reader.readString();
    if (feature === "HistoricalInformation") {
      throw new FormatError("file-map-history");
    }
    if (!KNOWN_FEATURES.has(feature)) {
      throw new FormatError("file-pbf-feature", { feature: cleanText(feature) ?? "" });
    }
  }
}
