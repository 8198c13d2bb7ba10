import { isDeepStrictEqual } from "node:util";
import type { CallDetails, RankedCall } from "@gripboard/contract";
import {
  type Call,
  findMatches,
  type Id,
  type Instant,
  instantAt,
  isFromMachine,
  type Match,
  phoneKey,
  widestMatchM,
  worldOf,
} from "@gripboard/contract";
import { DAY_MS, distanceM, MINUTE_MS } from "@gripboard/temporal";
import type { Db } from "../../platform/database/sql.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { hasValue } from "../../platform/journal/changes.ts";
import { withCircles } from "../../platform/journal/circles.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { presentEntity } from "../../platform/journal/privacy.ts";
import { lastChangeAt, showEntity } from "../../platform/journal/queries.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { rankCalls } from "../response-plans/queries.ts";
import { newFacts, statementsOf } from "../statements/commands.ts";

/** An identical notification without a `sourceId` from a machine counts as a repeat within this time. */
const REPEAT_WINDOW_MS = 5 * MINUTE_MS;

export const showCall = async (db: Db, id: Id, reader: Reader): Promise<RankedCall> =>
  found((await rankCalls(db, [await showEntity(db, "call", id, reader)]))[0], "call");

export async function getUnprocessedCall(db: Db, id: Id): Promise<Call> {
  const call = await getEntity(db, "call", id);
  if (call.state !== "unprocessed") throw new Refusal("call-processed");
  return call;
}

/** A system may restart its counter, so an id only names a call for this long after that call was dealt with. */
const ID_REUSED_AFTER_MS = DAY_MS;

/** A repeat from further away than this, of a call that has been dealt with, is another emergency. */
const OTHER_PLACE_M = 250;

/** Nobody looks at a call that has been dealt with, so a repeat that tells anything new must ring as a call of its own. */
async function isStillSameCall(db: Db, call: Call, incoming: Partial<Call>, now: Instant): Promise<boolean> {
  const { location, type } = incoming;
  const endedAt = call.incidentId
    ? (await getSurvivor(db, call.incidentId)).closedAt
    : call.state === "dismissed" && (await lastChangeAt(db, "call", call.id));
  if (!endedAt) return true;
  const isElsewhere =
    location && call.location && distanceM(location.coordinates, call.location.coordinates) > OTHER_PLACE_M;
  const isOtherType = type && call.type && type !== call.type;
  const tellsMore = Object.values(newFacts(incoming, [call, ...(await statementsOf(db, call.id))])).some(hasValue);
  return Date.parse(now) - Date.parse(endedAt) <= ID_REUSED_AFTER_MS && !isElsewhere && !isOtherType && !tellsMore;
}

/** Finds the stored call that another system is posting again. Identical calls from people are never repeats. */
export async function findRepeat(
  db: Db,
  incoming: Partial<Call>,
  receivedAt: Instant,
  now: Instant,
): Promise<Call | undefined> {
  const { sourceSystem, sourceId } = incoming;
  if (sourceId) {
    const sameSource = selectEntities(db, "call").whereRaw("coalesce(source_system, '') = ?", sourceSystem ?? "");
    const last = (await sameSource.where({ sourceId })).at(-1);
    return last && (await isStillSameCall(db, last, incoming, now)) ? last : undefined;
  }
  if (!isFromMachine(incoming)) return undefined;

  // The comparison uses the call as it was received, since a dispatcher may have added to it by now.
  const around = (sign: number) => instantAt(Date.parse(receivedAt) + sign * REPEAT_WINDOW_MS);
  const recent = db("calls")
    .select("id")
    .whereBetween("receivedAt", [around(-1), around(1)])
    .where({ sourceSystem });
  const received = await selectEntries(db)
    .where({ entity: "call", event: "call.received" })
    .whereIn("entityId", recent);
  const same = received.find(({ data, privateData }) =>
    Object.entries(incoming).every(([field, value]) => isDeepStrictEqual(value, { ...data, ...privateData }[field])),
  );
  return same && getEntity(db, "call", same.id);
}

/** The open incidents that lie, or have a call that lies, in a box, that have a call from a phone number, or whose place is rough. */
const WITHIN_REACH = `
  select id from incidents where state = 'open' and id in (
    select id from incidents where location && st_expand(st_point(:lon, :lat, 4326), :lonDeg, :latDeg)
    union all
    select id from incidents where state = 'open' and rough_radius_m is not null
    union all
    select incident_id from calls where location && st_expand(st_point(:lon, :lat, 4326), :lonDeg, :latDeg)
    union all
    select incident_id from calls where right(regexp_replace(caller ->> 'phone', '[^0-9]', '', 'g'), 9) = :phone
  )`;

/** A degree of latitude is a little longer than this, so that the box is never too small. */
const DEGREE_M = 110_000;

async function incidentsWithinReach(db: Db, { location, caller }: CallDetails, radiusM: number): Promise<Id[]> {
  const [lon = null, lat = null] = location?.coordinates ?? [];
  const latDeg = (radiusM + 1) / DEGREE_M;
  const lonDeg = latDeg / Math.cos(((lat ?? 0) * Math.PI) / 180);
  const phone = phoneKey(caller?.phone) || null;
  return (await rowsOf<{ id: Id }>(db, WITHIN_REACH, { lon, lat, lonDeg, latDeg, phone })).map(({ id }) => id);
}

export async function listMatches(
  db: Db,
  call: CallDetails & { incidentId?: Id | null },
  who: Reader,
): Promise<Match[]> {
  const lists = {
    "call-types": await selectValues(db, "call-types"),
    "call-families": await selectValues(db, "call-families"),
    "action-kinds": await selectValues(db, "action-kinds"),
  };
  const ids = await incidentsWithinReach(db, call, widestMatchM(call.type, lists));
  const calls = await selectEntities(db, "call").whereRaw("incident_id = any(?)", [ids]);
  const reader = await withCircles(
    db,
    { ...who, given: undefined },
    calls.map(({ id }) => ({ entity: "call", id })),
  );
  const world = worldOf({
    incidents: await selectEntities(db, "incident").whereRaw("id = any(?)", [ids]),
    calls: calls.map((each) => presentEntity("call", each, reader)),
    actions: await selectEntities(db, "action").whereRaw("incident_id = any(?)", [ids]),
  });
  return findMatches(call, world, lists).filter(({ incidentId }) => incidentId !== call.incidentId);
}
