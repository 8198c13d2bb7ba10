import type { Feed, Id, Instant } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { found } from "../../platform/refusal.ts";

/** A poll that is this late is hanging, or has no server. */
const OVERDUE_MS = 5 * MINUTE_MS;

type Row = Omit<Feed, "name" | "isStale"> & { url: string; dueAt: Instant | null };

const COLUMNS =
  "id, kind, url, area_codes, contact, active, due_at, worked_at, problem, reason, item_count, skipped_count";

export async function listFeeds(db: Db, nowMs: number): Promise<Feed[]> {
  return (await rowsOf<Row>(db, `select ${COLUMNS} from feeds order by id`)).map(({ url, dueAt, ...feed }) => ({
    ...feed,
    name: new URL(url).host,
    isStale: feed.active && Boolean(feed.problem || feed.reason || Date.parse(dueAt ?? "") < nowMs - OVERDUE_MS),
  }));
}

export const getFeed = async (db: Db, id: Id, nowMs: number): Promise<Feed> =>
  found(
    (await listFeeds(db, nowMs)).find((feed) => feed.id === id),
    "feed",
  );
