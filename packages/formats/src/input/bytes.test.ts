import { gzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { fileOf } from "../testing/maps.ts";
import { gunzip } from "./bytes.ts";

async function unpackedLength(packed: Uint8Array): Promise<number> {
  let length = 0;
  for await (const chunk of gunzip(fileOf(packed).open(), packed.length)) length += chunk.length;
  return length;
}

const mebibyte = gzipSync(Buffer.alloc(2 ** 20));

it("unpacks gzip files that were joined", async () => {
  expect(await unpackedLength(Buffer.concat([mebibyte, mebibyte]))).toBe(2_097_152);
});

it("stops unpacking a gzip bomb", async () => {
  await expect(unpackedLength(Buffer.concat(Array(1000).fill(mebibyte)))).rejects.toThrow("100 times its size");
});

it("refuses gzip whose checksum is wrong", async () => {
  await expect(unpackedLength(Buffer.from(mebibyte).fill(0, mebibyte.length - 8))).rejects.toThrow("doesn't unpack");
});
