import type { MentionSearch } from "@gripboard/contract";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
import { databaseTask } from "../../platform/threads/tasks.ts";
import { eraseMentions } from "./erase.ts";
import { findMentions } from "./search.ts";

const searchInThread = databaseTask("mentions", "questions", (search: MentionSearch, { db, onProgress }) =>
  findMentions(db, search, onProgress),
);

export const privacyRoutes = (services: TaskServices) =>
  ({
    findMentions: ({ body }, { signal }) => searchInThread(services, body, { signal }),

    eraseMentions: ({ body }, { who }) => eraseMentions(services, who.userId, body),

    async setInquiry({ params, body }, { write }) {
      await write(async (tx) => tx.edit("incident", "incident.kept", await getSurvivor(tx.db, params.id), body));
      return {};
    },
  }) satisfies Partial<Handlers>;
