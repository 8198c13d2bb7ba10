import { toPage } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Services } from "../../platform/services.ts";
import { acceptHandover, finishRoomNote, moveReminder, writeRoomNote } from "./commands.ts";

export const roomLogRoutes = ({ db }: Services<"db">) =>
  ({
    writeRoomNote: async ({ body }, { who, create }) =>
      showEntity(db, "roomNote", await create((tx) => writeRoomNote(tx, body)), who),
    moveReminder: async ({ params, body }, { who, create }) =>
      showEntity(db, "roomNote", await create((tx) => moveReminder(tx, params.id, body.remindAt)), who),
    finishRoomNote: async ({ params, body }, { who, create }) =>
      showEntity(db, "roomNote", await create((tx) => finishRoomNote(tx, params.id, body.observedAt)), who),
    acceptHandover: async ({ body }, { who, create }) =>
      showEntity(db, "roomNote", await create((tx) => acceptHandover(tx, body)), who),

    async listRoomNotes({ query: { limit, after, region } }, { who }) {
      const query = selectEntities(db, "roomNote")
        .clear("order")
        .orderBy("id", "desc")
        .limit(limit + 1);
      if (after) query.whereRaw("id < ?::bigint", after);
      if (region) query.whereRaw("coalesce(region_id = ?, true)", region);
      const notes = (await query).map((note) => presentEntity("roomNote", note, who));
      return toPage(notes, limit, ({ id }) => id);
    },
  }) satisfies Partial<Handlers>;
