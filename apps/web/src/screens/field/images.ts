import type { Id } from "@gripboard/contract";
import { del, entries, get, set } from "idb-keyval";
import { create } from "zustand";
import { api, isDefinitiveRefusal, isRefusal } from "../../server/api.ts";

/*
 * A photo goes through the outbox like a report. Its image waits here, under the key of that item, and is sent beside
 * the outbox, so that a slow upload never holds up a status.
 */

/** Safari loses a stored Blob in private browsing, and keeps bytes. */
type StoredImage = { userId: Id; bytes: ArrayBuffer; photoId?: Id };

const UPLOAD_TIMEOUT_MS = 180_000;

/** How many images have yet to follow a photo that the server has. */
export const useImagesWaiting = create<number>(() => 0);

export const keepImage = async (key: string, userId: Id, image: Blob): Promise<void> =>
  set(key, { userId, bytes: await image.arrayBuffer() } satisfies StoredImage);

export const dropImage = (key: string): Promise<void> => del(key);

/** It never throws, since a phone whose store is broken must still send its statuses. */
export async function setPhotoId(key: string, photoId: Id): Promise<void> {
  await get<StoredImage>(key)
    .then((image) => image && set(key, { ...image, photoId }))
    .catch(() => {});
}

/** An image that the server turns down stays on the phone, and is tried again when the page is next opened. */
const refusedKeys = new Set<string>();

async function sendEach(userId: Id): Promise<void> {
  const due = (await entries<string, StoredImage>()).filter(([, image]) => image.userId === userId && image.photoId);
  useImagesWaiting.setState(due.length, true);
  for (const [key, { photoId = 0, bytes }] of due.filter(([each]) => !refusedKeys.has(each))) {
    try {
      await api.upload(
        "uploadPhoto",
        { params: { id: photoId } },
        new Blob([bytes]),
        AbortSignal.timeout(UPLOAD_TIMEOUT_MS),
      );
      await dropImage(key);
      useImagesWaiting.setState((count) => count - 1, true);
    } catch (error) {
      if (!isDefinitiveRefusal(error) || isRefusal(error, "signed-out")) return;
      refusedKeys.add(key);
    }
  }
}

let sending = Promise.resolve();
let isQueued = false;

/** Starts sending, or sends again after the run that is going on. */
export function sendImages(userId: Id): void {
  if (isQueued) return;
  isQueued = true;
  sending = sending
    .then(() => {
      isQueued = false;
      return sendEach(userId);
    })
    .catch(() => {});
}
