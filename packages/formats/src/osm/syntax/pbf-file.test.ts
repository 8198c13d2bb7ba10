import fc from "fast-check";
import { expect, it } from "vitest";
import { FormatError } from "../../format-error.ts";
import { read, town } from "../../testing/maps.ts";
import { asPbf, BLOB, block, denseNodes, frame, header, message } from "../../testing/pbf.ts";

const withBlock = (data: Uint8Array, field?: number) => Buffer.concat([header(), frame("OSMData", data, field)]);

function bareNodes(count: number): Uint8Array {
  const ids = Array.from({ length: count }, (_, index) => index + 100);
  return block([""], [denseNodes(ids, Array(count).fill(4), Array(count).fill(52), [])]);
}

it("applies a block's own granularity and offsets to plain nodes", async () => {
  const node = message((writer) => {
    writer.writeSVarintField(1, 7);
    writer.writePackedVarint(2, [1]);
    writer.writePackedVarint(3, [2]);
    writer.writeSVarintField(8, 500_000);
    writer.writeSVarintField(9, -250_000);
  });
  const scale = message((writer) => {
    writer.writeVarintField(17, 1000);
    writer.writeVarintField(19, 52e9);
    writer.writeVarintField(20, -4e9);
  });
  const data = block(["", "amenity", "police"], [message((writer) => writer.writeBytesField(1, node))]);
  const { items } = await read(withBlock(Buffer.concat([data, scale])));
  expect(items).toMatchObject([{ sourceKey: "n7", location: [-4.25, 52.5] }]);
});

it.each<[string, string, () => Uint8Array]>([
  ["history", "edit history", () => header("HistoricalInformation")],
  ["an unknown required feature", '"Teleports"', () => header("Teleports")],
  ["zstd blocks", "zstd", () => withBlock(Buffer.of(1), BLOB.zstd)],
  ["an oversized block header", "65,536 bytes", () => Buffer.concat([header(), Buffer.of(0, 1, 0, 1)])],
  ["a block that unpacks beyond the limit", "33,554,432 bytes", () => withBlock(Buffer.alloc(2 ** 25 + 1))],
  ["a wrong checksum", "doesn't unpack", () => Buffer.concat([asPbf(town).subarray(0, -4), Buffer.alloc(4)])],
  ["tags that never end", "malformed", () => withBlock(block(["", "a"], [denseNodes([1], [4], [52], [1, 1])]))],
  ["a cut between the nodes and the ways", "before its last block", () => withBlock(bareNodes(3))],
  [
    "a cut after a full block",
    "before its last block",
    () => Buffer.concat([asPbf(town), frame("OSMData", bareNodes(8000))]),
  ],
])("refuses %s", async (_, cause, make) => {
  await expect(read(make())).rejects.toThrow(cause);
});

it("meets any changed byte with a map or a FormatError", async () => {
  const whole = asPbf(town, BLOB.raw);
  await fc.assert(
    fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (index, byte) => {
      await read(Buffer.from(whole).fill(byte, index, index + 1)).catch((error) => {
        expect(error).toBeInstanceOf(FormatError);
      });
    }),
    { numRuns: 300 },
  );
});
