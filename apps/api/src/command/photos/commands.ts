import type { BodyOf, Id, Photo } from "@gripboard/contract";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { sampleOf } from "../../dispatch/incidents/reporting.ts";
import { notBefore, type Tx } from "../../platform/journal/tx.ts";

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
