import { createHash } from "node:crypto";
import { Zip, ZipDeflate, ZipPassThrough } from "fflate";

export type ArchivedFile = {
  path: string;
  content: Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;
  /** Documents and photos are mostly compressed already. */
  isStored?: boolean;
};

/** Zips files as they come, so that none is in memory whole, and adds `SHA256SUMS` as `sha256sum --check` reads it. */
export async function* zipped(files: AsyncIterable<ArchivedFile>): AsyncGenerator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  const sums: string[] = [];

  async function* add({ path, content, isStored }: ArchivedFile): AsyncGenerator<Uint8Array> {
    const file = isStored ? new ZipPassThrough(path) : new ZipDeflate(path, { level: 1 });
    const sum = createHash("sha256");
    zip.add(file);
    for await (const part of content) {
      const bytes = typeof part === "string" ? Buffer.from(part) : part;
      sum.update(bytes);
      file.push(bytes);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
    sums.push(`${sum.digest("hex")}  ${path}\n`);
  }

  for await (const file of files) yield* add(file);
  yield* add({ path: "SHA256SUMS", content: [sums.join("")] });
  zip.end();
  yield* ready;
}
