import { type BodyOf, type Id, type Incident, type Instant, type OnCall, onCall } from "@gripboard/contract";
import { regionFilter } from "../../geo/regions/membership.ts";
import type { Db } from "../../platform/database/sql.ts";
import { addAudited, editAudited } from "../../platform/journal/audited.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";
import { badField, found } from "../../platform/refusal.ts";

export const selectOnCall = (db: Db) => db("onCall").select<OnCall[]>(Object.keys(onCall.shape));

export const getOnCall = async (db: Db, id: Id): Promise<OnCall> =>
  found((await selectOnCall(db).where({ id }))[0], "period on call");

function checkPeriod({ userId, deputyId, startsAt, endsAt }: Partial<OnCall>): void {
  if (deputyId === userId) throw badField("deputyId", "own-deputy");
  if (startsAt && endsAt && endsAt <= startsAt) throw badField("endsAt", "not-after-start");
}

export async function addOnCall(tx: Tx, fields: BodyOf<"createOnCall">): Promise<{ id: Id }> {
  await checkChoice(tx.db, "functions", fields.functionCode, "functionCode");
  checkPeriod(fields);
  return addAudited(tx, "onCall", fields);
}

export async function editOnCall(tx: Tx, period: OnCall, edits: BodyOf<"editOnCall">): Promise<boolean> {
  const changes = changesIn(edits, period);
  await checkChoice(tx.db, "functions", changes.functionCode, "functionCode");
  checkPeriod({ ...period, ...changes });
  return editAudited(tx, "onCall", period.id, changes);
}

/** For each function of a command team, the period on call that counts for an incident. */
export async function onCallFor(
  db: Db,
  commandTeam: string | null,
  incident: Incident,
  at: Instant,
): Promise<OnCall[]> {
  const periods = await selectOnCall(db)
    .whereIn("functionCode", db("functions").where({ commandTeam, active: true }).select("code"))
    .whereRaw("tstzrange(starts_at, ends_at) @> ?::timestamptz", at)
    .orderByRaw("region_id is null, starts_at desc nulls last, id desc");

  const regionIds = new Set<Id | null>([null]);
  for (const regionId of new Set(periods.flatMap(({ regionId }) => regionId ?? []))) {
    const isInside = (await regionFilter(db, regionId))("incidents.location", "incidents.division_id");
    if (await db("incidents").where({ id: incident.id }).whereRaw(isInside).first("id")) regionIds.add(regionId);
  }
  const local = periods.filter(({ regionId }) => regionIds.has(regionId));
  return local.filter((period) => period === local.find(({ functionCode }) => functionCode === period.functionCode));
}
