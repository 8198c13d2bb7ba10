import { writeAlertFeed, writeCap } from "@gripboard/formats";
import { checkShape } from "../../geo/outlines/repair.ts";
import { publicUrlOf } from "../../platform/access/requests.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { messagesOf, sendAlert, updateOrCancelAlert } from "./commands.ts";
import { wordsIn } from "./words.ts";

const FEED_LENGTH = 100;

/** Lets a page on another site, such as a municipality's, read an answer. Browsers send no cookies with that. */
const FOR_ANY_SITE = { "access-control-allow-origin": "*", "cross-origin-resource-policy": "cross-origin" };

export const alertRoutes = ({ db, config, exercise }: Services<"db" | "config" | "exercise">) =>
  ({
    async sendAlert({ params, body }, { create, request }) {
      const { geometry } = await checkShape(db, body.geometry);
      const sender = `gripboard@${new URL(publicUrlOf(config, request)).hostname.replace(/[,&]/g, "")}`;
      return getEntity(db, "alert", await create((tx) => sendAlert(tx, params.id, { ...body, geometry }, sender)));
    },

    async updateAlert({ params, body }, { create }) {
      const checked = body.geometry && { geometry: (await checkShape(db, body.geometry)).geometry };
      return getEntity(
        db,
        "alert",
        await create((tx) => updateOrCancelAlert(tx, params.id, "Update", { ...body, ...checked })),
      );
    },

    cancelAlert: async ({ params }, { create }) =>
      getEntity(db, "alert", await create((tx) => updateOrCancelAlert(tx, params.id, "Cancel"))),

    async getAlertAsCap({ params }, { response }) {
      const alert = await getEntity(db, "alert", params.id);
      const earlier = await messagesOf(db, alert).where("id", "<", alert.id);
      response
        .set(FOR_ANY_SITE)
        .type("application/xml")
        .send(writeCap(alert, earlier, { exercise, wordsIn }));
    },

    async getAlertFeed(_, { request, response }) {
      const alerts = await selectEntities(db, "alert").clearOrder().orderBy("id", "desc").limit(FEED_LENGTH);
      response
        .set(FOR_ANY_SITE)
        .type("application/atom+xml")
        .send(writeAlertFeed(alerts, String(publicUrlOf(config, request)), { exercise, wordsIn }));
    },
  }) satisfies Partial<Handlers>;
