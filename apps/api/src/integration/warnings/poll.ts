import {
  type CapMessage,
  FormatError,
  MAX_FEED_BYTES,
  MAX_FEED_ITEM_BYTES,
  readWarnings,
  type WarningEntry,
} from "@gripboard/formats";
import PQueue from "p-queue";
import { GetFailed } from "../../platform/outbound/get.ts";
import { failureOf } from "../../platform/outbound/post.ts";
import type { Poll, PollResult } from "../feeds/poll.ts";
import type { Listed } from "./messages.ts";
import { keepOnly, storeMessages } from "./messages.ts";

const LINKS_AT_ONCE = 4;

/** Messages that are still unread after this long wait for the next poll, so that those that were read can show. */
const LINKS_TIME_MS = 60_000;

async function fetchMessage({ fetch }: Poll, url: string): Promise<CapMessage> {
  const { body } = await fetch({ url, maxBytes: MAX_FEED_ITEM_BYTES });
  const [entry] = body ? await readWarnings(body, MAX_FEED_ITEM_BYTES) : [];
  if (!entry?.message || entry.link) throw new FormatError("file-not-warnings");
  return entry.message;
}

/** Each message is fetched once, however many entries name it, and not again while its entry stays the same. */
async function messagesOf(poll: Poll, entries: WarningEntry[], feedUrl: string) {
  const stored: { source: string; identifier: string }[] = await poll
    .db("capMessages")
    .where({ feedId: poll.feed.id })
    .select("source", "identifier");
  const known = new Map(stored.map(({ source, identifier }) => [source, identifier]));
  const result = {
    fetched: [] as Listed[],
    keptIdentifiers: [] as string[],
    failures: [] as unknown[],
    summaries: 0,
  };
  const deadline = performance.now() + LINKS_TIME_MS;

  async function read({ link, stamp, message: summary }: WarningEntry): Promise<void> {
    const source = `${link} ${stamp}`;
    const identifier = known.get(source);
    if (link && identifier) return void result.keptIdentifiers.push(identifier);
    try {
      if (performance.now() > deadline) throw new GetFailed(failureOf({ code: "ETIMEDOUT" }));
      const message = link ? await fetchMessage(poll, URL.parse(link, feedUrl)?.href ?? feedUrl) : summary;
      if (message) result.fetched.push({ source: link && source, message });
    } catch (error) {
      if (!(error instanceof GetFailed || error instanceof FormatError)) throw error;
      if (!summary) return void result.failures.push(error);
      result.fetched.push({ source: null, message: summary });
      result.summaries++;
    }
  }
  const distinct = new Map(entries.map((entry, index) => [entry.link ?? index, entry]));
  await new PQueue({ concurrency: LINKS_AT_ONCE }).addAll([...distinct.values()].map((entry) => () => read(entry)));
  return result;
}

export async function pollWarnings(poll: Poll): Promise<PollResult> {
  const { feed, clock, fetch, store } = poll;
  const { url, body, version } = await fetch({ url: feed.url, version: feed.version, maxBytes: MAX_FEED_BYTES });
  if (!body) return {};
  const { fetched, keptIdentifiers, failures, summaries } = await messagesOf(poll, await readWarnings(body), url);
  const listed = [...new Set([...keptIdentifiers, ...fetched.map(({ message }) => message.identifier)])];
  await store(async (db) => {
    await storeMessages(db, feed.id, fetched);
    // A message that couldn't be read may be the update of one that has gone, so nothing ends until all are read.
    if (failures.length === 0) await keepOnly(db, feed.id, listed, clock());
    await db("feeds").where({ id: feed.id }).update({ version: null });
  });
  if (failures.length > 0) throw failures[0];
  return { version: summaries > 0 ? null : version, itemCount: listed.length };
}
