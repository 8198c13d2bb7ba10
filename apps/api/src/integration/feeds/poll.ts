import type { Feed } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import type { Answer, Get, Version } from "../../platform/outbound/get.ts";
import type { Services } from "../../platform/services.ts";
/** A feed as the server that polls it has it. `maps` names the maps for which its closures were last chosen. */
export type PolledFeed = Pick<Feed, "id" | "kind" | "contact" | "workedAt" | "problem" | "reason" | "skippedCount"> & {
  url: string;
  version: (Version & { maps?: string }) | null;
};

export type Poll = Services<"db" | "clock" | "write"> & {
  feed: PolledFeed;
  fetch(request: Pick<Get, "url" | "version" | "maxBytes">): Promise<Answer>;
  /** Runs `work` in a transaction, unless the feed was changed or deleted meanwhile. */
  store(work: (db: Db) => Promise<unknown>): Promise<void>;
};

/** What is to be noted of a poll that has worked. It is nothing if the publisher wasn't asked. */
export type PollResult = Partial<Pick<Feed, "itemCount" | "skippedCount"> & Pick<PolledFeed, "version">> | undefined;
