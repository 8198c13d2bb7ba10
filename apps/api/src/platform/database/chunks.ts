import { setTimeout } from "node:timers/promises";
/* A file is stored as rows of `position` and `content`, so that it streams in and out and is never in memory whole. */
import type { Id } from "@gripboard/contract";
import PQueue from "p-queue";
import type { Db } from "./sql.ts";

const CHUNK_BYTES = 256 * 2 ** 10;

/** All transfers share one connection, so that any number of them leave room for commands. */
const transfers = new PQueue({ concurrency: 1 });

/** While other transfers wait, a step is followed by a rest of equal length, which leaves the processor to the desks. */
export function inTransferTurn<Result>(step: () => PromiseLike<Result>): Promise<Result> {
  return transfers.add(async () => {
    const startMs = performance.now();
    const result = await step();
    if (transfers.size > 0) await setTimeout(performance.now() - startMs);
    return result;
  });
}

/** The column that says whose chunk a row is, with its value. */
type Owner = Record<string, Id>;

async function* inChunks(content: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const part of content) {
    parts.push(part);
    size += part.length;
    if (size < CHUNK_BYTES) continue;
    yield Buffer.concat(parts.splice(0));
    size = 0;
  }
  if (size > 0) yield Buffer.concat(parts);
}

/** Gives the number of bytes that were stored. */
export async function storeChunks(
  db: Db,
  table: string,
  owner: Owner,
  file: AsyncIterable<Uint8Array>,
): Promise<number> {
  let position = 0;
  let bytes = 0;
  for await (const content of inChunks(file)) {
    await inTransferTurn(() => db(table).insert({ ...owner, position: position++, content }));
    bytes += content.length;
  }
  return bytes;
}

export async function openChunks(db: Db, table: string, owner: Owner) {
  const chunks = () => db(table).where(owner);
  const sizes: { position: number; bytes: number }[] = await inTransferTurn(() =>
    chunks().select("position", db.raw("length(content) as bytes")).orderBy("position"),
  );
  async function* read(): AsyncGenerator<Uint8Array> {
    for (const { position } of sizes)
      yield (await inTransferTurn(() => chunks().where({ position }).first("content"))).content;
  }
  return { bytes: sizes.reduce((sum, { bytes }) => sum + bytes, 0), content: read() };
}
