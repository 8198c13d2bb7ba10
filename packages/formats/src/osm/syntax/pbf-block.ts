// Field numbers are those of osmformat.proto. A block is decoded in steps, since a whole one can take a second.
import { PbfReader } from "pbf";
import { locationOf } from "../../coordinates/location.ts";
import { checkLimit } from "../../input/limit.ts";
import {
  type ElementType,
  type MemberWay,
  NO_TAGS,
  type OsmElement,
  type OsmNode,
  type OsmRelation,
  type OsmWay,
  type Tags,
} from "../element.ts";
import { LIMITS } from "../limits.ts";
import { malformedBlock, nextField } from "./protobuf.ts";

const GROUP = { node: 1, denseNodes: 2, way: 3, relation: 4 };
const MEMBER = { node: 0, way: 1 };
const NANODEGREE = 1e-9;

const NODES_PER_STEP = 1000;
const BYTES_PER_STEP = 32 * 1024;

const utf8 = new TextDecoder();

export class PbfBlock {
  /** These three fields are only final once `read` has finished. */
  objectCount = 0;
  hasWays = false;
  hasUntaggedNodes = false;

  readonly #strings: (string | Uint8Array)[] = [];
  readonly #groups: Uint8Array[] = [];
  #granularity = 100;
  #latOffset = 0;
  #lonOffset = 0;

  constructor(bytes: Uint8Array) {
    const reader = new PbfReader(bytes);
    for (let field = nextField(reader); field; field = nextField(reader)) {
      if (field === 1) this.#readStrings(new PbfReader(reader.readBytes()));
      else if (field === 2) checkLimit(LIMITS.blockEntries, this.#groups.push(reader.readBytes()));
      else if (field === 17) this.#granularity = reader.readVarint();
      else if (field === 19) this.#latOffset = reader.readVarint(true);
      else if (field === 20) this.#lonOffset = reader.readVarint(true);
    }
  }

  *read(types: readonly ElementType[]): Generator<OsmElement[]> {
    yield [];
    for (const group of this.#groups) yield* this.#readGroup(new PbfReader(group), types);
  }

  *#readGroup(reader: PbfReader, types: readonly ElementType[]): Generator<OsmElement[]> {
    let elements: OsmElement[] = [];
    let stepStart = 0;
    for (let field = nextField(reader); field; field = nextField(reader)) {
      if (field === GROUP.denseNodes) {
        if (types.includes("node")) yield* this.#readDenseNodes(new PbfReader(reader.readBytes()));
      } else this.objectCount++;
      this.hasWays ||= field === GROUP.way;

      if (field === GROUP.node && types.includes("node")) elements.push(this.#readNode(readMessage(reader)));
      else if (field === GROUP.way && types.includes("way")) elements.push(this.#readWay(readMessage(reader)));
      else if (field === GROUP.relation && types.includes("relation")) {
        elements.push(this.#readRelation(readMessage(reader)));
      }

      if (reader.pos - stepStart >= BYTES_PER_STEP) {
        yield elements;
        elements = [];
        stepStart = reader.pos;
      }
    }
    yield elements;
  }

  *#readDenseNodes(reader: PbfReader): Generator<OsmNode[]> {
    const columns = new Map<number, Uint8Array>();
    for (let field = nextField(reader); field; field = nextField(reader)) columns.set(field, reader.readBytes());
    const column = (field: number) => new PbfReader(columns.get(field) ?? new Uint8Array(0));
    const ids = column(1);
    const lats = column(8);
    const lons = column(9);
    const tagReader = column(10);

    let nodes: OsmNode[] = [];
    let id = 0;
    let lat = 0;
    let lon = 0;
    while (ids.pos < ids.length) {
      id += ids.readSVarint();
      lat += lats.readSVarint();
      lon += lons.readSVarint();
      nodes.push(this.#node(id, lon, lat, tagReader.length > 0 ? this.#readDenseTags(tagReader) : NO_TAGS));
      this.objectCount++;
      if (nodes.length === NODES_PER_STEP) {
        yield nodes;
        nodes = [];
      }
    }
    if ([lats, lons, tagReader].some(({ pos, length }) => pos !== length)) throw malformedBlock();
    yield nodes;
  }

  #readDenseTags(reader: PbfReader): Tags {
    let key = reader.readVarint();
    if (key === 0) return NO_TAGS;
    const tags = new Map<string, string>();
    for (let count = 1; key !== 0; key = reader.readVarint()) {
      checkLimit(LIMITS.parts, count++);
      tags.set(this.#string(key), this.#string(reader.readVarint()));
    }
    return tags;
  }

  #readNode(reader: PbfReader): OsmNode {
    const keys: number[] = [];
    const values: number[] = [];
    let id = 0;
    let lat = Number.NaN;
    let lon = Number.NaN;
    for (let field = nextField(reader); field; field = nextField(reader)) {
      if (field === 1) id = reader.readSVarint();
      else if (field === 2) reader.readPackedVarint(keys);
      else if (field === 3) reader.readPackedVarint(values);
      else if (field === 8) lat = reader.readSVarint();
      else if (field === 9) lon = reader.readSVarint();
    }
    return this.#node(id, lon, lat, this.#tags(keys, values));
  }

  #readWay(reader: PbfReader): OsmWay {
    const keys: number[] = [];
    const values: number[] = [];
    const refs: number[] = [];
    const lats: number[] = [];
    const lons: number[] = [];
    let id = 0;
    for (let field = nextField(reader); field; field = nextField(reader)) {
      if (field === 1) id = reader.readVarint(true);
      else if (field === 2) reader.readPackedVarint(keys);
      else if (field === 3) reader.readPackedVarint(values);
      else if (field === 8) reader.readPackedSVarint(refs);
      else if (field === 9) reader.readPackedSVarint(lats);
      else if (field === 10) reader.readPackedSVarint(lons);
    }
    if (lats.length !== lons.length) throw malformedBlock();
    const latitudes = sumDeltas(lats);
    const points = sumDeltas(lons).map((lon, index) => this.#location(lon, latitudes[index] ?? Number.NaN));
    return { type: "way", id, tags: this.#tags(keys, values), refs: sumDeltas(refs), points, centre: null };
  }

  #readRelation(reader: PbfReader): OsmRelation {
    const keys: number[] = [];
    const values: number[] = [];
    const roles: number[] = [];
    const refs: number[] = [];
    const types: number[] = [];
    let id = 0;
    for (let field = nextField(reader); field; field = nextField(reader)) {
      if (field === 1) id = reader.readVarint(true);
      else if (field === 2) reader.readPackedVarint(keys);
      else if (field === 3) reader.readPackedVarint(values);
      else if (field === 8) reader.readPackedVarint(roles);
      else if (field === 9) reader.readPackedSVarint(refs);
      else if (field === 10) reader.readPackedVarint(types);
    }
    if (types.length !== refs.length) throw malformedBlock();
    const ids = sumDeltas(refs);
    const membersOf = (type: number) =>
      ids.flatMap((ref, index) => (types[index] === type ? [{ ref, role: this.#string(roles[index]) }] : []));
    const ways = membersOf(MEMBER.way).map((member): MemberWay => ({ ...member, points: [] }));
    return { type: "relation", id, tags: this.#tags(keys, values), ways, nodes: membersOf(MEMBER.node), centre: null };
  }

  #readStrings(reader: PbfReader): void {
    for (let field = nextField(reader); field; field = nextField(reader)) {
      if (field === 1) checkLimit(LIMITS.blockEntries, this.#strings.push(reader.readBytes()));
    }
  }

  /** Strings are decoded on first use, because a pass that skips the block needs none of them. */
  #string(index = -1): string {
    const entry = this.#strings[index];
    if (entry === undefined) throw malformedBlock();
    if (typeof entry === "string") return entry;
    checkLimit(LIMITS.objectBytes, entry.length);
    const text = utf8.decode(entry);
    this.#strings[index] = text;
    return text;
  }

  #tags(keys: number[], values: number[]): Tags {
    if (keys.length !== values.length) throw malformedBlock();
    checkLimit(LIMITS.parts, keys.length);
    if (keys.length === 0) return NO_TAGS;
    const tags = new Map<string, string>();
    for (const [index, key] of keys.entries()) tags.set(this.#string(key), this.#string(values[index]));
    return tags;
  }

  #node(id: number, lon: number, lat: number, tags: Tags): OsmNode {
    this.hasUntaggedNodes ||= tags.size === 0;
    return { type: "node", id, tags, location: this.#location(lon, lat) };
  }

  #location(lon: number, lat: number) {
    return locationOf(
      (this.#lonOffset + this.#granularity * lon) * NANODEGREE,
      (this.#latOffset + this.#granularity * lat) * NANODEGREE,
    );
  }
}

function readMessage(group: PbfReader): PbfReader {
  const bytes = group.readBytes();
  checkLimit(LIMITS.objectBytes, bytes.length);
  return new PbfReader(bytes);
}

function sumDeltas(deltas: number[]): number[] {
  checkLimit(LIMITS.parts, deltas.length);
  let sum = 0;
  return deltas.map((delta) => {
    sum += delta;
    return sum;
  });
}
