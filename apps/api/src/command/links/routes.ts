import { pipeline } from "node:stream/promises";
import { MAX_DOCUMENT_BYTES, message } from "@gripboard/contract";
import { endPeriod } from "../../dispatch/incidents/periods.ts";
import { getOpenIncident, getSurvivor } from "../../dispatch/incidents/queries.ts";
import { inSnapshot } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { chunksOf } from "../../platform/http/upload.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { seesPrivate } from "../../platform/journal/privacy.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { badFile, found, Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { editLink, makeLink } from "./commands.ts";
import { openDocument, storeDocument } from "./documents.ts";
import { hoursWorked } from "./hours.ts";

export const linkRoutes = ({ db, clock }: Services<"db" | "clock">) =>
  ({
    createLink: async ({ params, body }, { who, create }) =>
      showEntity(db, "link", await create((tx) => makeLink(tx, params.id, body)), who),

    async editLink({ params: { id }, body }, { who, write }) {
      await write((tx) => editLink(tx, id, body));
      return showEntity(db, "link", id, who);
    },

    async endLink({ params: { id }, body }, { who, write }) {
      await write((tx) => endPeriod(tx, "link", id, body.observedAt));
      return showEntity(db, "link", id, who);
    },

    async uploadDocument({ params: { id }, query }, { who, create, request }) {
      await getOpenIncident(db, id);
      const content = chunksOf(request, MAX_DOCUMENT_BYTES);
      const linkId = await storeDocument(db, query.name, content, async ({ id: documentId, isEmpty }) => {
        if (isEmpty) throw badFile(message("file-empty-document"));
        return create((tx) => makeLink(tx, id, { kind: "document", documentId }));
      });
      return showEntity(db, "link", linkId, who);
    },

    /** A document is always sent as a download of a generic type, so that it can't run as a page of this site. */
    async getDocument({ params: { id } }, { who, response }) {
      const links = await selectEntities(db, "link").where({ documentId: id });
      found(links[0], "document");
      if (!links.some(({ incidentId }) => seesPrivate(who, incidentId))) throw new Refusal("forbidden");
      const { name } = await db("documents").where({ id }).first("name");
      const { bytes, content } = await openDocument(db, id);
      response
        .attachment(name.replace(/[\p{C}/\\]/gu, "_"))
        .type("application/octet-stream")
        .set("content-security-policy", "sandbox; default-src 'none'")
        .set("content-length", String(bytes));
      await pipeline(content, response);
    },

    getHours: ({ params, query }) =>
      inSnapshot(db, async (snapshot) =>
        hoursWorked(snapshot, (await getSurvivor(snapshot, params.id)).id, clock(), momentOf(query)),
      ),
  }) satisfies Partial<Handlers>;
