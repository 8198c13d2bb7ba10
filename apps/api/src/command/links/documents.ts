import type { Id, Instant } from "@gripboard/contract";
import PQueue from "p-queue";
import { type Db, insertRow } from "../../platform/database/sql.ts";

/* A document is stored in chunks, outside the journal's lock, and only counts once a link names it. */

const CHUNK_BYTES = 256 * 2 ** 10;

/** All transfers share one connection, so that any number of them leave room for commands. */
const transfers = new PQueue({ concurrency: 1 });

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

const unlinked = (db: Db) => db("documents").whereNotExists(db("links").whereRaw("document_id = documents.id"));

/** Stores a document for `link` to name. If that doesn't happen, nothing of it stays. */
export async function storeDocument<Result>(
  db: Db,
  name: string,
  content: AsyncIterable<Uint8Array>,
  link: (document: { id: Id; isEmpty: boolean }) => Promise<Result>,
): Promise<Result> {
  const documentId = await transfers.add(() => insertRow(db, "documents", { name }));
  try {
    let position = 0;
    for await (const chunk of inChunks(content))
      await transfers.add(() => db("documentChunks").insert({ documentId, position: position++, content: chunk }));
    return await link({ id: documentId, isEmpty: position === 0 });
  } finally {
    // If this fails too, housekeeping does it.
    await transfers.add(() => unlinked(db).where({ id: documentId }).delete()).catch(() => {});
  }
}

/** Deletes what is left of uploads whose server died. */
export const deleteAbandonedDocuments = (db: Db, before: Instant) =>
  unlinked(db).where("uploadedAt", "<", before).delete();

export async function openDocument(db: Db, documentId: Id) {
  const chunks = () => db("documentChunks").where({ documentId });
  const sizes: { position: number; bytes: number }[] = await transfers.add(() =>
    chunks().select("position", db.raw("length(content) as bytes")).orderBy("position"),
  );
  async function* read(): AsyncGenerator<Uint8Array> {
    for (const { position } of sizes)
      yield (await transfers.add(() => chunks().where({ position }).first("content"))).content;
  }
  return { bytes: sizes.reduce((sum, { bytes }) => sum + bytes, 0), content: read() };
}
