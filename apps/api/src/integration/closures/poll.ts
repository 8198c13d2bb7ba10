import type { Id, Instant } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { FormatError, MAX_FEED_BYTES, readClosures } from "@gripboard/formats";
import { boundsOf, boundsOverlap } from "@gripboard/temporal";
import { listMaps } from "../../geo/maps/queries.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { Poll, PollResult } from "../feeds/poll.ts";

const ROWS_AT_ONCE = 200;

const STORE_SQL = `
  insert into feed_closures as stored (feed_id, key, closure, due_at)
  select :feedId::integer, closure ->> 'key', closure, :now::timestamptz from jsonb_array_elements(:rows::text::jsonb) closure
  on conflict (feed_id, key) do update set closure = excluded.closure, due_at = excluded.due_at
    where stored.closure is distinct from excluded.closure`;

/** Ends all closures of a feed but those with these keys. */
export const dropClosures = (db: Db, feedId: Id, keptKeys: string[], now: Instant) =>
  db("feedClosures")
    .where({ feedId })
    .whereNotNull("closure")
    .whereRaw("not key = any(?::text[])", [keptKeys])
    .update({ closure: null, dueAt: now });

/** A feed is often for a whole country, so only the closures on this site's maps are kept. */
export async function pollClosures({ db, clock, feed, fetch, store }: Poll): Promise<PollResult> {
  const boxes = (await listMaps(db)).map(({ bounds }) => bounds);
  const maps = String(boxes);
  const known = feed.version?.maps === maps ? feed.version : null;
  const { body, version } = await fetch({ url: feed.url, version: known, maxBytes: MAX_FEED_BYTES });
  if (!body) return {};

  const { closures, skipped } = await readClosures(body);
  // If every closure has become unreadable, the feed has changed its form, and the roads are no more open than before.
  if (closures.length === 0 && skipped > (feed.skippedCount ?? 0)) throw new FormatError("file-no-readable-closures");
  const near = closures.filter(
    ({ line }) => boxes.length === 0 || boxes.some((box) => boundsOverlap(box, boundsOf(line))),
  );
  const now = instantAt(clock());
  for (let start = 0; start < near.length; start += ROWS_AT_ONCE) {
    const rows = JSON.stringify(near.slice(start, start + ROWS_AT_ONCE));
    await store((transaction) => transaction.raw(STORE_SQL, { feedId: feed.id, now, rows }));
  }
  await store((transaction) =>
    dropClosures(
      transaction,
      feed.id,
      near.map(({ key }) => key),
      now,
    ),
  );
  return { version: { ...version, maps }, itemCount: near.length, skippedCount: skipped };
}
