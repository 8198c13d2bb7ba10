import { wholeList } from "@gripboard/contract";
import { publicUrlOf } from "../../platform/access/requests.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { checkHost } from "../../platform/outbound/guard.ts";
import type { Services } from "../../platform/services.ts";
import type { Upkeep } from "../../platform/upkeep.ts";
import { addFeed, editFeed, POLL_AFRESH, removeFeed } from "./commands.ts";
import { getFeed, listFeeds } from "./queries.ts";

type FeedServices = Services<"db" | "clock" | "config" | "exercise"> & { feedUpkeep: Upkeep[] };

export function feedRoutes({ db, clock, config, exercise, feedUpkeep }: FeedServices) {
  function wake(): void {
    for (const upkeep of feedUpkeep) upkeep.wake();
  }
  return {
    listFeeds: async () => wholeList(await listFeeds(db, clock())),

    async listFeedStates() {
      const feeds = (await listFeeds(db, clock())).filter(({ active }) => active);
      return wholeList(feeds.map(({ id, kind, workedAt, isStale }) => ({ id, kind, workedAt, isStale })));
    },

    async createFeed({ body }, { request, create }) {
      checkHost(new URL(body.url).hostname, { exercise }, "url");
      const id = await create((tx) => addFeed(tx, body, publicUrlOf(config, request)));
      wake();
      return getFeed(db, id, clock());
    },

    async editFeed({ params: { id }, body }, { write }) {
      if (body.url) checkHost(new URL(body.url).hostname, { exercise }, "url");
      await write((tx) => editFeed(tx, id, body));
      wake();
      return getFeed(db, id, clock());
    },

    async removeFeed({ params: { id } }, { write }) {
      await write((tx) => removeFeed(tx, id));
      wake();
      return {};
    },

    async pollFeed({ params: { id } }) {
      await db("feeds").where({ id }).update(POLL_AFRESH);
      wake();
      return getFeed(db, id, clock());
    },
  } satisfies Partial<Handlers>;
}
