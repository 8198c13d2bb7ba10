import type { BodyOf, Call, Id, Instant, ResponseOf } from "@gripboard/contract";
import { bestFix, callerKey } from "@gripboard/contract";
import { loadPaging } from "../../dispatch/channels/settings.ts";
import type { Db } from "../../platform/database/sql.ts";
import { IS_FOR_SERVICES_SQL, withCircles } from "../../platform/journal/circles.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { callerKeySql, heldFixOf, isCurrent, phoneCallsFrom, presentPhoneCalls } from "../phones/queries.ts";
import { presentLink, selectLinks } from "./links.ts";

const EARLIER_CALLS = 5;

/** A caller who is sent a second link may still be sharing through the first. */
const LINKS_READ = 5;

async function earlierCallsOf(db: Db, key: string | null, exceptId: Id, who: Reader): Promise<Call[]> {
  const calls = await selectEntities(db, "call")
    .whereRaw(`${callerKeySql("caller ->> 'phone'")} = ?`, [key])
    .whereRaw(IS_FOR_SERVICES_SQL.calls, { services: who.services })
    .whereNot({ id: exceptId })
    .clearOrder()
    .orderBy("receivedAt", "desc")
    .limit(EARLIER_CALLS);
  const reader = await withCircles(
    db,
    who,
    calls.map(({ id }) => ({ entity: "call", id })),
  );
  return calls.map((call) => presentEntity("call", call, reader));
}

/** Whether a reader gets the caller of a stored call, and with that its link and photos. */
export const seesCaller = async (db: Db, callId: Id | null, who: Reader): Promise<boolean> =>
  !callId || "caller" in (await showEntity(db, "call", callId, { ...who, given: undefined }));

export async function describeCaller(
  db: Db,
  { number, callId, linkId }: BodyOf<"describeCaller">,
  who: Reader,
  now: Instant,
): Promise<ResponseOf<"describeCaller">> {
  const maySendSms = (await loadPaging(db)).settings.gateway !== null;
  const call = callId ? await showEntity(db, "call", callId, who) : undefined;
  if (call && !("caller" in call)) return { fix: null, link: null, earlierCalls: [], maySendSms };

  const key = callerKey(call?.caller?.phone ?? number);
  const links = await selectLinks(db)
    .whereRaw("(id = ? or call_id = ? or caller_key = ? and expires_at > ?)", [linkId ?? 0, callId ?? 0, key, now])
    .orderBy("id", "desc")
    .limit(LINKS_READ);
  const seen = [];
  for (const each of links) if (await seesCaller(db, each.callId, who)) seen.push(each);
  const [link] = seen;
  const phoneCalls = await presentPhoneCalls(db, await phoneCallsFrom(db, key).where(isCurrent(now)), who);
  return {
    fix: bestFix([await heldFixOf(db, key, now), ...[...seen, ...phoneCalls].map(({ fix }) => fix)]),
    link: link ? presentLink(link) : null,
    earlierCalls: await earlierCallsOf(db, key, callId ?? 0, who),
    maySendSms,
  };
}
