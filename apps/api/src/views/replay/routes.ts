import { wholeList } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../app/services.ts";
import { listMarks } from "./marks.ts";
import { getReplayChunk } from "./chunk.ts";

export const replayRoutes = ({ db, clock }: Services) =>
  ({
    getReel: ({ query }, { who }) => getReplayChunk(db, query, who, clock()),
    listMarks: async ({ query }, { who }) => wholeList(await listMarks(db, query, who)),
  }) satisfies Partial<Handlers>;
