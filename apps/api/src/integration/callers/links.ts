import { randomInt } from "node:crypto";
import type { BodyOf, CallerFix, CallerLink, Id, Instant } from "@gripboard/contract";
import { callerKey, instantAt, MAX_CALLER_PHOTOS } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { storeDocument } from "../../command/links/documents.ts";
import { openImage } from "../../command/photos/images.ts";
import { loadPaging } from "../../dispatch/channels/settings.ts";
import type { Db } from "../../platform/database/sql.ts";
import { insertRow } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { badField, found, Refusal } from "../../platform/refusal.ts";

export const LINK_LASTS_MS = 30 * MINUTE_MS;

/** A code may be read out, so it has no characters that look or sound alike. Nine of these give 41 bits. */
const CODE_CHARACTERS = "acfhjkpqrstuwxy23456789";

const newCode = () => Array.from({ length: 9 }, () => CODE_CHARACTERS[randomInt(CODE_CHARACTERS.length)]).join("");

type StoredLink = CallerLink & {
  number: string | null;
  callerKey: string | null;
  callId: Id | null;
  fix: CallerFix | null;
};

export const selectLinks = (db: Db) =>
  db("callerLinks").select<StoredLink[]>(
    "*",
    db.raw("array(select id from caller_photos where link_id = caller_links.id order by id) as photo_ids"),
  );

export const getLink = async (db: Db, id: Id): Promise<StoredLink> =>
  found((await selectLinks(db).where({ id }))[0], "link");

export const presentLink = ({ id, url, expiresAt, sms, problem, openedAt, photoIds }: StoredLink): CallerLink => ({
  id,
  url,
  expiresAt,
  sms,
  problem,
  openedAt,
  photoIds,
});

export async function linkWithCode(db: Db, typed: string, now: Instant): Promise<StoredLink> {
  const code = typed.toLowerCase().replace(/[^a-z\d]/g, "");
  const [link] = await selectLinks(db).where({ code }).where("expiresAt", ">", now);
  if (!link) throw new Refusal("unknown-caller-link");
  return link;
}

export async function makeLink(
  tx: Tx,
  { number = null, callId = null, sendSms }: BodyOf<"createCallerLink">,
  siteUrl: string,
) {
  if (sendSms && !number) throw badField("number", "missing");
  if (sendSms && !(await loadPaging(tx.db)).settings.gateway) throw new Refusal("no-gateway");
  const code = newCode();
  const id = await insertRow(tx.db, "callerLinks", {
    code,
    url: new URL(`/l/${code.replace(/(...)(?!$)/g, "$1-")}`, siteUrl).href,
    number,
    callerKey: callerKey(number),
    callId,
    expiresAt: instantAt(Date.parse(tx.now) + LINK_LASTS_MS),
    ...(sendSms && { sms: "waiting", smsDueAt: tx.now }),
  });
  await tx.audit("callerLink.made", id, { callId, sendSms });
  return { id };
}

/** An upload counts from its start, so that many at once can't pass the limit. One that fails gives its turn back. */
export async function addLinkPhoto(db: Db, linkId: Id, upload: AsyncGenerator<Uint8Array>, receivedAt: Instant) {
  const link = () => db("callerLinks").where({ id: linkId });
  if (!(await link().where("photoCount", "<", MAX_CALLER_PHOTOS).increment("photoCount")))
    throw new Refusal("too-many-photos", { limit: MAX_CALLER_PHOTOS });
  try {
    const { format, content } = await openImage(upload);
    await storeDocument(db, `photo.${format}`, content, ({ id: documentId }) =>
      insertRow(db, "callerPhotos", { linkId, documentId, format, receivedAt }),
    );
  } catch (error) {
    await link().decrement("photoCount");
    throw error;
  }
}
