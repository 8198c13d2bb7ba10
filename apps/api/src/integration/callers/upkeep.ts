import type { Id, Instant } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { addPhoto, attachImage } from "../../command/photos/commands.ts";
import { gatewayPost } from "../../dispatch/channels/gateway.ts";
import { loadPaging } from "../../dispatch/channels/settings.ts";
import { getSurvivor } from "../../dispatch/incidents/queries.ts";
import { latest } from "../../platform/clock.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { post, withTimeout } from "../../platform/outbound/post.ts";
import type { Services } from "../../platform/services.ts";
import type { Upkeep } from "../../platform/upkeep.ts";
import { createUpkeep } from "../../platform/upkeep.ts";
import { heldSince } from "../phones/queries.ts";
import { eraseOldFixes } from "./fixes.ts";
import { LINK_LASTS_MS } from "./links.ts";
import { siteWording } from "./wording.ts";

type CallerServices = Services<"db" | "clock" | "log" | "write" | "exercise">;

const EVERY_MS = 2000;
const SMS_TIMEOUT_MS = 10_000;
const SMS_RETRY_MS = 5000;

/** By then the dispatcher has read the link out. */
const SMS_GIVEN_UP_MS = 2 * MINUTE_MS;

/** Moving the due time past the timeout is the claim, so each SMS is with one server at a time. */
async function sendDueSms({ db, clock, exercise }: CallerServices, stopped: AbortSignal): Promise<void> {
  const due: { id: Id; url: string; number: string; expiresAt: Instant }[] = await db("callerLinks")
    .where({ sms: "waiting" })
    .where("smsDueAt", "<=", instantAt(clock()))
    .update({ smsDueAt: instantAt(clock() + SMS_TIMEOUT_MS + SMS_RETRY_MS) }, ["id", "url", "number", "expiresAt"]);
  if (due.length === 0) return;
  const { gateway } = (await loadPaging(db)).settings;
  const say = await siteWording(db);
  const title = exercise ? `${say("exercise")} ${say("sms")}` : say("sms");
  await Promise.all(
    due.map(async ({ id, url, number, expiresAt }) => {
      const isLate = clock() - (Date.parse(expiresAt) - LINK_LASTS_MS) > SMS_GIVEN_UP_MS;
      if (isLate || !gateway) return db("callerLinks").where({ id }).update({ sms: "failed" });
      const request = gatewayPost(
        { id: `caller-${id}-${Date.parse(expiresAt)}`, address: number, title, link: url },
        gateway,
      );
      const failure = await withTimeout(SMS_TIMEOUT_MS, stopped, (signal) => post(request, { exercise }, signal));
      const sms = failure ? (failure.isFinal ? "failed" : "waiting") : "sent";
      return db("callerLinks")
        .where({ id })
        .update({ sms, problem: failure?.problem ?? null, smsDueAt: instantAt(clock() + SMS_RETRY_MS) });
    }),
  );
}

const PHOTOS_WITH_INCIDENT = `
  select caller_photos.id, incident_id from caller_photos
  join caller_links on caller_links.id = link_id join calls on calls.id = call_id
  where incident_id is not null order by caller_photos.id`;

async function movePhoto(tx: Tx, id: Id, incidentId: Id): Promise<Id> {
  // Another server may have done it meanwhile.
  const [sent] = await tx.db("callerPhotos").where({ id }).delete(["documentId", "format", "receivedAt"]);
  if (!sent) return id;
  const observedAt = latest(sent.receivedAt, (await getSurvivor(tx.db, incidentId)).startedAt);
  const photo = await addPhoto(tx, incidentId, { caption: (await siteWording(tx.db))("photo"), observedAt });
  await attachImage(tx, photo.id, { documentId: sent.documentId, format: sent.format });
  return id;
}

/** A link goes half an hour after it has expired, with its photos, unless its call still waits in the queue. */
const ERASE_LINKS = `
  with erased as (
    delete from caller_links where expires_at <= :before
      and not exists (select from calls where calls.id = call_id and state = 'unprocessed')
    returning id
  )
  select document_id from caller_photos where link_id in (select id from erased)`;

async function tidy({ db, clock, write }: CallerServices): Promise<void> {
  for (const { id, incidentId } of await rowsOf<{ id: Id; incidentId: Id }>(db, PHOTOS_WITH_INCIDENT))
    await write(null, (tx) => movePhoto(tx, id, incidentId));
  const now = instantAt(clock());
  await eraseOldFixes(db, now);
  const photos = await rowsOf<{ documentId: Id }>(db, ERASE_LINKS, { before: heldSince(now) });
  for (const { documentId } of photos) await db("documents").where({ id: documentId }).delete();
}

export function createSmsSender(services: CallerServices): Upkeep {
  const stopping = new AbortController();
  const upkeep = createUpkeep(services.log, EVERY_MS, () => sendDueSms(services, stopping.signal));
  return {
    ...upkeep,
    stop() {
      stopping.abort();
      return upkeep.stop();
    },
  };
}

export const callerUpkeep = (services: CallerServices): Upkeep =>
  createUpkeep(services.log, EVERY_MS, () => tidy(services));
