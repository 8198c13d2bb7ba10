import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { endMeeting, planMeeting, startMeeting } from "./commands.ts";

export const meetingRoutes = ({ db }: Services<"db">) =>
  ({
    planMeeting: async ({ params, body }, { who, create }) =>
      showEntity(db, "meeting", await create((tx) => planMeeting(tx, params.id, body)), who),

    startMeeting: async ({ params, body }, { who, create }) =>
      showEntity(db, "meeting", await create((tx) => startMeeting(tx, params.id, body)), who),

    async editMeeting({ params: { id }, body }, { who, write }) {
      await write(async (tx) => tx.edit("meeting", "meeting.edited", await tx.get("meeting", id), body));
      return showEntity(db, "meeting", id, who);
    },

    async endMeeting({ params: { id }, body }, { who, write }) {
      await write((tx) => endMeeting(tx, id, body));
      return showEntity(db, "meeting", id, who);
    },
  }) satisfies Partial<Handlers>;
