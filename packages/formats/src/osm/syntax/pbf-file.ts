// The framing of https://wiki.openstreetmap.org/wiki/PBF_Format; field numbers are those of fileformat.proto.
import { promisify } from "node:util";
import { inflate } from "node:zlib";
import { PbfReader } from "pbf";
import { cutShort, damaged, FormatError } from "../../format-error.ts";
import { ByteReader, type Bytes, checkExpansion } from "../../input/bytes.ts";
import { cleanText } from "../../input/clean-text.ts";
import { checkLimit } from "../../input/limit.ts";
import type { ElementType, OsmElement } from "../element.ts";
import { LIMITS } from "../limits.ts";
import { PbfBlock } from "./pbf-block.ts";
import { decoding, malformed, nextField } from "./protobuf.ts";

const KNOWN_FEATURES = new Set(["OsmSchema-V0.6", "DenseNodes", "LocationsOnWays"]);

const OTHER_COMPRESSIONS = new Map([
  [4, "LZMA"],
  [5, "bzip2"],
  [6, "LZ4"],
  [7, "zstd"],
]);

/** Osmium and Osmosis start a new block after this many objects. */
const FULL_BLOCK = 8000;

const inflateAsync = promisify(inflate);

export async function* readPbf(bytes: Bytes, size: number, types: readonly ElementType[]): AsyncIterable<OsmElement[]> {
  let unpackedBytes = 0;
  let last: PbfBlock | undefined;
  let hasWays = false;

  for await (const { type, blob } of readBlobs(bytes)) {
    const data = await unpack(blob);
    unpackedBytes += data.length;
    checkExpansion(unpackedBytes, size);
    if (type === "OSMHeader") {
      decoding(() => checkFeatures(data));
      yield [];
      continue;
    }
    last = decoding(() => new PbfBlock(data));
    const chunks = last.read(types);
    const next = () => decoding(() => chunks.next());
    for (let chunk = next(); !chunk.done; chunk = next()) yield chunk.value;
    hasWays ||= last.hasWays;
  }

  // PBF has no end mark, so a cut between two blocks shows only in what the last one holds.
  if (last && (last.objectCount === FULL_BLOCK || (last.hasBareNodes && !hasWays))) {
    throw new FormatError("file-pbf-truncated");
  }
}

async function* readBlobs(bytes: Bytes): AsyncIterable<{ type: string; blob: Buffer }> {
  const reader = new ByteReader(bytes);
  try {
    for (let prefix = await reader.upTo(4); prefix.length > 0; prefix = await reader.upTo(4)) {
      if (prefix.length < 4) throw cutShort();
      checkLimit(LIMITS.blobHeaderBytes, prefix.readUInt32BE());
      const header = await reader.exactly(prefix.readUInt32BE());
      const { type, blobBytes } = decoding(() => readBlobHeader(header));
      // The format allows other types, but nothing writes them, and skipping one would hide a damaged name.
      if (type !== "OSMHeader" && type !== "OSMData") throw malformed();
      checkLimit(LIMITS.blobBytes, blobBytes);
      yield { type, blob: await reader.exactly(blobBytes) };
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

function readBlob(bytes: Buffer): { data: Uint8Array; isPacked: boolean } {
  const reader = new PbfReader(bytes);
  let blob: { data: Uint8Array; isPacked: boolean } | undefined;
  for (let field = nextField(reader); field; field = nextField(reader)) {
    if (field === 1 || field === 3) blob = { data: reader.readBytes(), isPacked: field === 3 };
    else if (field === 2) checkLimit(LIMITS.blobBytes, reader.readVarint());
    const compression = OTHER_COMPRESSIONS.get(field);
    if (compression) throw new FormatError("file-pbf-compression", { compression });
  }
  if (!blob) throw malformed();
  return blob;
}

async function unpack(blob: Buffer): Promise<Uint8Array> {
  const { data, isPacked } = decoding(() => readBlob(blob));
  if (!isPacked) return data;
  try {
    return await inflateAsync(data, { maxOutputLength: LIMITS.blobBytes.max, chunkSize: 256 * 1024 });
  } catch (error) {
    if (error instanceof RangeError) checkLimit(LIMITS.blobBytes, Number.POSITIVE_INFINITY);
    throw damaged("damage-pbf-compression");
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
