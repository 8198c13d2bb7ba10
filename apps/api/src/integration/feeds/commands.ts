import type { BodyOf, Id } from "@gripboard/contract";
import { MAX_FEEDS } from "@gripboard/contract";
import { insertRow, updateRow } from "../../platform/database/sql.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import { dropClosures } from "../closures/poll.ts";

/** The rest of an address can hold a key, which must stay out of the journal. */
const forJournal = ({ url, ...fields }: BodyOf<"editFeed">) => ({ ...fields, ...(url && { name: new URL(url).host }) });

/** Taking the claim away stops a poll that is under way, and keeps it from storing anything. */
export const POLL_AFRESH = { dueAt: null, claimedBy: null, claimedUntil: null };

export async function addFeed(tx: Tx, request: BodyOf<"createFeed">, siteUrl: string): Promise<{ id: Id }> {
  if ((await tx.db("feeds").pluck("id")).length >= MAX_FEEDS) throw new Refusal("too-many-feeds", { limit: MAX_FEEDS });
  const fields = { areaCodes: [], active: true, ...request, contact: request.contact || siteUrl };
  const id = await insertRow(tx.db, "feeds", fields);
  await tx.audit("feed.added", id, forJournal(fields));
  return { id };
}

export async function editFeed(tx: Tx, id: Id, edits: BodyOf<"editFeed">): Promise<void> {
  const changes = changesIn(edits, found(await tx.db("feeds").where({ id }).first(), "feed"));
  if (Object.keys(changes).length === 0) return;
  await updateRow(tx.db, "feeds", id, { ...changes, ...POLL_AFRESH, version: null });
  if (changes.url) await tx.db("forecasts").where({ feedId: id }).delete();
  if (changes.active === false) await dropClosures(tx.db, id, [], tx.now);
  await tx.audit("feed.edited", id, forJournal(changes));
}

export async function removeFeed(tx: Tx, id: Id): Promise<void> {
  const { url } = found(
    await tx.db("feeds").where({ id }).forUpdate().first<{ url: string } | undefined>("url"),
    "feed",
  );
  await dropClosures(tx.db, id, [], tx.now);
  await tx.db("feeds").where({ id }).delete();
  await tx.audit("feed.removed", id, forJournal({ url }));
}
