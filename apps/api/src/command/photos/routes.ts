import { MAX_PHOTO_BYTES } from "@gripboard/contract";
import { refuseOtherIncidents } from "../../dispatch/incidents/reporting.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { chunksOf } from "../../platform/http/upload.ts";
import { seesPrivate } from "../../platform/journal/privacy.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { storeDocument } from "../links/documents.ts";
import { addPhoto, attachImage } from "./commands.ts";
import { openImage, sendImage } from "./images.ts";

export const photoRoutes = ({ db }: Services<"db">) =>
  ({
    async addPhoto({ params, body }, { who, create }) {
      const id = await create(async (tx) => {
        await refuseOtherIncidents(tx, who, params.id, body.observedAt);
        return addPhoto(tx, params.id, body);
      });
      return showEntity(db, "photo", id, who);
    },

    async uploadPhoto({ params: { id } }, { who, write, request }) {
      const entry = await db("journal").where({ entity: "photo", entityId: id, event: "photo.taken" }).first("actorId");
      if (found(entry, "photo").actorId !== who.userId) throw new Refusal("forbidden");
      const { format, content } = await openImage(chunksOf(request, MAX_PHOTO_BYTES));
      await storeDocument(db, `photo.${format}`, content, ({ id: documentId }) =>
        write((tx) => attachImage(tx, id, { documentId, format })),
      );
      return showEntity(db, "photo", id, who);
    },

    async getPhotoImage({ params: { id } }, { who, response }) {
      const photo = await getEntity(db, "photo", id);
      if (!seesPrivate(who, photo.incidentId)) throw new Refusal("forbidden");
      await sendImage(db, photo, response);
    },
  }) satisfies Partial<Handlers>;
