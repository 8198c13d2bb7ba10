import { wholeList } from "@gripboard/contract";
import { routesInThreads } from "../../platform/http/thread-routes.ts";
import { getReplayChunk } from "./chunk.ts";
import { listMarks } from "./marks.ts";

export const replayRoutes = routesInThreads("replay", "questions", ({ db, clock }) => ({
  getReel: ({ query }, { who }) => getReplayChunk(db, query, who, clock()),
  listMarks: async ({ query }, { who }) => wholeList(await listMarks(db, query, who)),
}));
