/* What takes long to work out from the maps is stored, so that a server which starts, and every other one, only loads it. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { Id } from "@gripboard/contract";
import { builtFile } from "../../platform/built-file.ts";
import { openChunks, storeChunks } from "../../platform/database/chunks.ts";
import { type Db, insertRow } from "../../platform/database/sql.ts";
import type { Shared } from "../../platform/threads/shared-memory.ts";

const SLICE_BYTES = 2 ** 20;

let programHash: string | undefined;

/** Another release may lay its arrays out otherwise, so it never opens this one's snapshots. */
function forThisProgram(version: string): string {
  programHash ??= createHash("sha256")
    .update(readFileSync(builtFile("thread.js")))
    .digest("hex")
    .slice(0, 16);
  return `${programHash} ${version}`;
}

/** Gives nothing if there is no such snapshot, or if another server replaces it meanwhile. */
async function load(db: Db, name: string, version: string): Promise<SharedArrayBuffer | undefined> {
  const row: { id: Id; bytes: number } | undefined = await db("snapshots")
    .where({ name, version: forThisProgram(version) })
    .whereNotNull("bytes")
    .orderBy("id", "desc")
    .first("id", "bytes");
  if (!row) return undefined;
  const whole = new Uint8Array(new SharedArrayBuffer(row.bytes));
  let filled = 0;
  for await (const part of (await openChunks(db, "snapshotChunks", { snapshotId: row.id })).content) {
    whole.set(part, filled);
    filled += part.length;
  }
  return filled === whole.length ? whole.buffer : undefined;
}

async function* slicesOf(buffer: SharedArrayBuffer): AsyncGenerator<Uint8Array> {
  const whole = new Uint8Array(buffer);
  for (let start = 0; start < whole.length; start += SLICE_BYTES) yield whole.subarray(start, start + SLICE_BYTES);
}

async function store(db: Db, name: string, version: string, buffer: SharedArrayBuffer): Promise<void> {
  const id = await insertRow(db, "snapshots", { name, version: forThisProgram(version) });
  const bytes = await storeChunks(db, "snapshotChunks", { snapshotId: id }, slicesOf(buffer));
  await db("snapshots").where({ id }).update({ bytes });
  await db("snapshots").where({ name }).where("id", "<", id).delete();
}

type Build<Value> = () => Promise<Shared<Value>>;

/** What couldn't be stored is used all the same, and built again at the next start. */
export async function replaceSnapshot<Value>(db: Db, name: string, version: string, build: Build<Value>) {
  const built = await build();
  await store(db, name, version, built).catch(() => {});
  return built;
}

/** `version` changes with anything that the value is built from. */
export async function snapshotOf<Value>(
  db: Db,
  name: string,
  version: string,
  build: Build<Value>,
): Promise<Shared<Value>> {
  return (await load(db, name, version).catch(() => undefined)) ?? replaceSnapshot(db, name, version, build);
}
