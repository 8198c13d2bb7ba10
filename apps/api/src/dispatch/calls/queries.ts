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
import { MINUTE_MS } from "@gripboard/temporal";
import { type Db, inSnapshot } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { loadOpenWorld } from "../incidents/whole.ts";

/** An identical notification without a `sourceId` from a machine counts as a repeat within this time. */
const REPEAT_WINDOW_MS = 5 * MINUTE_MS;

export async function getUnprocessedCall(db: Db, id: Id): Promise<Call> {
  const call = await getEntity(db, "call", id);
  if (call.state !== "unprocessed") throw new Refusal("call-processed");
  return call;
}

/** Finds the stored call that another system is posting again. Identical calls from people are never repeats. */
export async function findRepeat(db: Db, incoming: Partial<Call>, receivedAt: Instant): Promise<Call | undefined> {
  const { sourceSystem, sourceId } = incoming;
  if (sourceId) {
    const sameSource = selectEntities(db, "call").whereRaw("coalesce(source_system, '') = ?", sourceSystem ?? "");
    return (await sameSource.where({ sourceId }))[0];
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
