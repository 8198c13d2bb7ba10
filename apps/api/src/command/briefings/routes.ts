import type { Id } from "@gripboard/contract";
import { getSurvivor, refuseUninvited } from "../../dispatch/incidents/queries.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { setBookmark, writeBriefing } from "./commands.ts";

export function briefingRoutes({ db }: Services<"db">) {
  async function bookmarkOf(id: Id, userId: Id): Promise<{ briefingId: Id | null }> {
    const incidentId = (await getSurvivor(db, id)).id;
    return (await db("bookmarks").where({ userId, incidentId }).first("briefingId")) ?? { briefingId: null };
  }

  return {
    async writeBriefing({ params, body }, { who, create }) {
      await refuseUninvited(db, who, params.id, "picture");
      const isPartner = who.role === "partner";
      if (isPartner && (body.part !== "partner" || (body.partnerId ?? who.userId) !== who.userId))
        throw new Refusal("not-invited");
      const request = isPartner ? { ...body, partnerId: who.userId } : body;
      return showEntity(db, "briefing", await create((tx) => writeBriefing(tx, params.id, request)), who);
    },

    getBookmark: async ({ params }, { who }) =>
      bookmarkOf(await refuseUninvited(db, who, params.id, "picture"), who.userId),

    async setBookmark({ params: { id }, body }, { who, write }) {
      await refuseUninvited(db, who, id, "picture");
      await write((tx) => setBookmark(tx, id, who.userId, body.briefingId));
      return bookmarkOf(id, who.userId);
    },
  } satisfies Partial<Handlers>;
}
