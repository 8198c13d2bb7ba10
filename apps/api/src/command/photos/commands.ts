import { type BodyOf, type Id, message, type Photo } from "@gripboard/contract";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { sampleOf } from "../../dispatch/incidents/reporting.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";
import { badFile } from "../../platform/refusal.ts";

/** Like a report, a photo is accepted after its incident has closed, because a phone can send it late. */
export async function addPhoto(tx: Tx, incidentId: Id, { caption, location, observedAt }: BodyOf<"addPhoto">) {
  const incident = await getSurvivor(tx.db, incidentId);
  const at = tx.happenedAfter(observedAt, notBefore(incident.startedAt, "before-incident-start"));
  const fields = { ...(await sampleOf(tx, incident, at)), caption, location: location ?? null, documentId: null };
  return tx.create("photo", "photo.taken", fields, at);
}

/** The image is dated as its photo, so that a replay shows it from when it was taken. */
export async function attachImage(tx: Tx, id: Id, image: Pick<Photo, "documentId" | "format">): Promise<void> {
  const { format, observedAt } = await tx.get("photo", id);
  if (!format) await tx.change("photo", "photo.stored", id, image, observedAt);
}

const SIGNATURES = [
  ["jpeg", /^ffd8ff/],
  ["png", /^89504e470d0a1a0a/],
  ["webp", /^52494646.{8}57454250/],
] as const;

const SIGNATURE_BYTES = 12;

/** Tells an upload's format by its first bytes, whatever its sender calls it, and gives the whole of it again. */
export async function openImage(chunks: AsyncGenerator<Uint8Array>) {
  let start = Buffer.alloc(0);
  while (start.length < SIGNATURE_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    start = Buffer.concat([start, value]);
  }
  const [format] = SIGNATURES.find(([, signature]) => signature.test(start.toString("hex", 0, SIGNATURE_BYTES))) ?? [];
  if (!format) throw badFile(message("file-not-an-image"));
  async function* content() {
    yield start;
    yield* chunks;
  }
  return { format, content: content() };
}
