import { wholeList } from "@gripboard/contract";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { getReplayChunk } from "./chunk.ts";
import { listMarks } from "./marks.ts";

export const replayRoutes = ({ db, clock }: Services<"db" | "clock">) =>
  ({
    getReel: ({ query }, { who }) => getReplayChunk(db, query, who, clock()),
    listMarks: async ({ query }, { who }) => wholeList(await listMarks(db, query, who)),
  }) satisfies Partial<Handlers>;
