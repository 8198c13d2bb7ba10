import { randomUUID } from "node:crypto";
import type { BodyOf, Id, Instant, PlanFields } from "@gripboard/contract";
import { edgeOfDay } from "@gripboard/formats";
import { insertRow, toRow } from "../../platform/database/sql.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { checkChoice } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { getPlanRecord, type PlanRecord } from "./queries.ts";

const DEFAULT_FIELDS = {
  type: "building",
  registerId: null,
  particulars: null,
  mostPeople: null,
  mostDependent: null,
  presence: [],
  contacts: [],
  matrixCode: null,
  changeKind: "new",
  handlerId: null,
  finisherId: null,
  status: "draft",
  validFrom: null,
  validTo: null,
};

/** Validates the edits and returns those that differ from the plan, with dates turned into instants. */
async function changesTo(tx: Tx, plan: PlanFields, edits: PlanFields, timeZone: string): Promise<PlanFields> {
  const instantOf = (given: string, edge: "start" | "end"): Instant =>
    given.includes("T") ? given : edgeOfDay(given, edge, timeZone);
  const wanted = {
    ...edits,
    ...(edits.validFrom && { validFrom: instantOf(edits.validFrom, "start") }),
    ...(edits.validTo && { validTo: instantOf(edits.validTo, "end") }),
  };
  const changes = changesIn(wanted, plan);
  const { validFrom, validTo, mostPeople, mostDependent } = { ...plan, ...changes };
  if (validFrom && validTo && validTo <= validFrom) throw badField("validTo", "validity-ends-before-start");
  if ((mostDependent ?? 0) > (mostPeople ?? Number.POSITIVE_INFINITY))
    throw badField("mostDependent", "more-dependent-than-present");
  await checkChoice(tx.db, "plan-types", changes.type, "type");
  await checkChoice(tx.db, "matrix-codes", changes.matrixCode, "matrixCode");
  for (const field of ["handlerId", "finisherId"] as const) {
    const id = changes[field];
    if (id && !(await tx.db("users").where({ id }).first("id"))) throw badField(field, "unknown-user");
  }
  return changes;
}

/** Stores a plan's private information. The journal records that it changed, but never its content. */
async function setPrivateInfo(tx: Tx, planId: Id, info: unknown): Promise<void> {
  if (info === undefined) return;
  const erased = await tx.db("planSecrets").where({ planId }).delete();
  if (info !== null)
    await tx.db("planSecrets").insert({ planId, info: tx.db.raw("?::text::json", JSON.stringify(info)) });
  if (erased || info !== null) await tx.audit("secret.set", planId);
}

export async function addPlan(
  tx: Tx,
  { privateInfo, ...request }: BodyOf<"createPlan">,
  timeZone: string,
  key: string = randomUUID(),
): Promise<{ id: Id }> {
  const fields = { ...DEFAULT_FIELDS, ...(await changesTo(tx, {}, request, timeZone)) };
  const id = await insertRow(tx.db, "plans", { ...fields, key, updatedAt: tx.now });
  await tx.audit("plan.added", id, fields);
  await setPrivateInfo(tx, id, privateInfo);
  return { id };
}

/** Returns whether anything changed. */
export async function editPlan(
  tx: Tx,
  plan: PlanRecord,
  { privateInfo, ...edits }: BodyOf<"editPlan">,
  timeZone: string,
): Promise<boolean> {
  const changes = await changesTo(tx, plan, edits, timeZone);
  await setPrivateInfo(tx, plan.id, privateInfo);
  if (Object.keys(changes).length === 0 && privateInfo === undefined) return false;
  await tx
    .db("plans")
    .where({ id: plan.id })
    .update(toRow(tx.db, { ...changes, updatedAt: tx.now }));
  await tx.audit("plan.edited", plan.id, changes);
  return true;
}

export async function removePlan(tx: Tx, id: Id): Promise<void> {
  const { name, status } = await getPlanRecord(tx.db, id);
  if (status !== "draft") throw new Refusal("plan-not-draft");
  await tx.db("plans").where({ id }).delete();
  await tx.audit("plan.removed", id, { name });
}

/** Reading and auditing share a transaction, so that private information is never read without a record. */
export async function readPrivateInfo(tx: Tx, planId: Id): Promise<unknown> {
  const secret = await tx.db("planSecrets").where({ planId }).first(tx.db.raw("info::text as text"));
  if (secret) await tx.audit("secret.viewed", planId);
  return secret ? JSON.parse(secret.text) : null;
}
