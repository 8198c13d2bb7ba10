import { isDeepStrictEqual } from "node:util";
import {
  type Call,
  findMatches,
  type Id,
  type Instant,
  instantAt,
  isFromMachine,
  type Match,
} from "@gripboard/contract";
import { DAY_MS, distanceM, MINUTE_MS } from "@gripboard/temporal";
import { type Db, inSnapshot } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { loadOpenWorld } from "../incidents/whole.ts";

/** An identical notification without a `sourceId` from a machine counts as a repeat within this time. */
const REPEAT_WINDOW_MS = 5 * MINUTE_MS;

export async function getUnprocessedCall(db: Db, id: Id): Promise<Call> {
  const call = await getEntity(db, "call", id);
  if (call.state !== "unprocessed") throw new Refusal("call-processed");
  return call;
}

/** A system may restart its counter, so an id only names a call for this long after that call was dealt with. */
const ID_REUSED_AFTER_MS = DAY_MS;

/** A repeat from further away than this, of a call that has been dealt with, is another emergency. */
const OTHER_PLACE_M = 250;

async function isStillSameCall(db: Db, call: Call, { location, type }: Partial<Call>, now: Instant): Promise<boolean> {
  const endedAt = call.incidentId
    ? (await getSurvivor(db, call.incidentId)).closedAt
    : call.state === "dismissed" && (await lastChangeAt(db, "call", call.id));
  if (!endedAt) return true;
  const isElsewhere =
    location && call.location && distanceM(location.coordinates, call.location.coordinates) > OTHER_PLACE_M;
  const isOtherType = type && call.type && type !== call.type;
  return Date.parse(now) - Date.parse(endedAt) <= ID_REUSED_AFTER_MS && !isElsewhere && !isOtherType;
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

export const listMatches = (pool: Db, id: Id, now: Instant): Promise<Match[]> =>
  inSnapshot(pool, async (db) => {
    const call = await getEntity(db, "call", id);
    const matches = findMatches(call, await loadOpenWorld(db, now, ["call"]), {
      "call-types": await selectValues(db, "call-types"),
      "call-families": await selectValues(db, "call-families"),
      "action-kinds": await selectValues(db, "action-kinds"),
    });
    return matches.filter(({ incidentId }) => incidentId !== call.incidentId);
  });
