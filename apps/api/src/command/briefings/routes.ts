import type { Id } from "@gripboard/contract";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { setBookmark, writeBriefing } from "./commands.ts";

export function briefingRoutes({ db }: Services<"db">) {
  async function bookmarkOf(id: Id, userId: Id): Promise<{ briefingId: Id | null }> {
    const incidentId = (await getSurvivor(db, id)).id;
    return (await db("bookmarks").where({ userId, incidentId }).first("briefingId")) ?? { briefingId: null };
  }

  return {
    writeBriefing: async ({ params, body }, { who, create }) =>
      showEntity(db, "briefing", await create((tx) => writeBriefing(tx, params.id, body)), who),

    getBookmark: ({ params }, { who }) => bookmarkOf(params.id, who.userId),

    async setBookmark({ params: { id }, body }, { who, write }) {
      await write((tx) => setBookmark(tx, id, who.userId, body.briefingId));
      return bookmarkOf(id, who.userId);
    },
  } satisfies Partial<Handlers>;
}
