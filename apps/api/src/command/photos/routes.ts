import { pipeline } from "node:stream/promises";
import { MAX_PHOTO_BYTES } from "@gripboard/contract";
import { refuseOtherIncidents } from "../../dispatch/incidents/reporting.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { chunksOf } from "../../platform/http/upload.ts";
import { seesPrivate } from "../../platform/journal/privacy.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { openDocument, storeDocument } from "../links/documents.ts";
import { addPhoto, attachImage, openImage } from "./commands.ts";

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

    /** The type is the one that was found in the bytes, and the sandbox keeps a file that is also a page from running. */
    async getPhotoImage({ params: { id } }, { who, response }) {
      const { incidentId, documentId, format } = await getEntity(db, "photo", id);
      if (!seesPrivate(who, incidentId)) throw new Refusal("forbidden");
      const { bytes, content } = await openDocument(db, found(documentId ?? undefined, "image"));
      response
        .type(`image/${format}`)
        .set("content-security-policy", "sandbox; default-src 'none'")
        .set("content-length", String(bytes));
      await pipeline(content, response);
    },
  }) satisfies Partial<Handlers>;
