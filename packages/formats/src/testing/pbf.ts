import { deflateSync } from "node:zlib";
import { PbfWriter } from "pbf";
import type { Element } from "./maps.ts";

export function message(write: (writer: PbfWriter) => void): Uint8Array {
  const writer = new PbfWriter();
  write(writer);
  return writer.finish();
}

const bytesField = (field: number, bytes: Uint8Array) => message((writer) => writer.writeBytesField(field, bytes));

export const BLOB = { raw: 1, zlib: 3, zstd: 7 };

export function frame(type: string, data: Uint8Array, field = BLOB.zlib): Buffer {
  const blob = bytesField(field, field === BLOB.zlib ? deflateSync(data) : data);
  const header = message((writer) => {
    writer.writeStringField(1, type);
    writer.writeVarintField(3, blob.length);
  });
  return Buffer.concat([Buffer.of(0, 0, 0, header.length), header, blob]);
}

export const header = (feature = "OsmSchema-V0.6") => frame("OSMHeader", bytesField(4, Buffer.from(feature)));

export const block = (strings: string[], groups: Uint8Array[]) =>
  Buffer.concat([
    bytesField(1, Buffer.concat(strings.map((text) => bytesField(1, Buffer.from(text))))),
    ...groups.map((group) => bytesField(2, group)),
  ]);

const deltas = (values: number[]) => values.map((value, index) => value - (values[index - 1] ?? 0));

export function denseNodes(ids: number[], lons: number[], lats: number[], keysAndValues: number[]): Uint8Array {
  const units = (degrees: number[]) => deltas(degrees.map((value) => Math.round(value * 1e7)));
  const dense = message((writer) => {
    writer.writePackedSVarint(1, deltas(ids));
    writer.writePackedSVarint(8, units(lats));
    writer.writePackedSVarint(9, units(lons));
    writer.writePackedVarint(10, keysAndValues);
  });
  return bytesField(2, dense);
}

/** A file of one block, with a group for each element. */
export function asPbf(elements: Element[], blobField = BLOB.zlib): Buffer {
  const strings = [""];
  const intern = (text: string) => strings.push(text) - 1;
  const groups = elements.map((element) => {
    if (element.type === "node") {
      const tags = Object.entries(element.tags).flat().map(intern);
      return denseNodes([element.id], [element.lon], [element.lat], [...tags, 0]);
    }
    const body = message((writer) => {
      writer.writeVarintField(1, element.id);
      writer.writePackedVarint(2, Object.keys(element.tags).map(intern));
      writer.writePackedVarint(3, Object.values(element.tags).map(intern));
      if (element.type === "way") return writer.writePackedSVarint(8, deltas(element.nodes));
      writer.writePackedVarint(
        8,
        element.members.map(({ role }) => intern(role)),
      );
      writer.writePackedSVarint(9, deltas(element.members.map(({ ref }) => ref)));
      writer.writePackedVarint(
        10,
        element.members.map(() => 1),
      );
    });
    return bytesField(element.type === "way" ? 3 : 4, body);
  });
  return Buffer.concat([header(), frame("OSMData", block(strings, groups), blobField)]);
}
