import type { Id, Instant } from "@gripboard/contract";
import { inTransferTurn, openChunks, storeChunks } from "../../platform/database/chunks.ts";
import { type Db, insertRow } from "../../platform/database/sql.ts";

/* A document is stored in chunks, outside the journal's lock, and only counts once a link or a photo names it. */

const unlinked = (db: Db) =>
  db("documents")
    .whereNotExists(db("links").whereRaw("document_id = documents.id"))
    .whereNotExists(db("callerPhotos").whereRaw("document_id = documents.id"))
    .whereNotExists(db("photos").whereRaw("document_id = documents.id"));

/** Stores a document for `link` to name. If that doesn't happen, nothing of it stays. */
export async function storeDocument<Result>(
  db: Db,
  name: string,
  content: AsyncIterable<Uint8Array>,
  link: (document: { id: Id; isEmpty: boolean }) => Promise<Result>,
): Promise<Result> {
  const documentId = await inTransferTurn(() => insertRow(db, "documents", { name }));
  try {
    const bytes = await storeChunks(db, "documentChunks", { documentId }, content);
    return await link({ id: documentId, isEmpty: bytes === 0 });
  } finally {
    // If this fails too, housekeeping does it.
    await inTransferTurn(() => unlinked(db).where({ id: documentId }).delete()).catch(() => {});
  }
}

/** Deletes what is left of uploads whose server died, and the images of erased photos. */
export const deleteAbandonedDocuments = (db: Db, before: Instant) =>
  unlinked(db).where("uploadedAt", "<", before).delete();

export const openDocument = (db: Db, documentId: Id) => openChunks(db, "documentChunks", { documentId });
