import type { Facts } from "@gripboard/contract";
import { type BodyOf, factsOf, type Id, type Incident, type Instant } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import type { EntityLifecycle } from "../../platform/journal/lifecycle.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { regather } from "../surges/commands.ts";
import { loadSeverities, TEXT_FIELDS, withReport } from "./consolidate.ts";
import type { Told } from "./facts.ts";
import { toldAbout } from "./facts.ts";
import { append, holds, join, LINE_BREAK, withdraw } from "./joined-text.ts";
import { getSurvivor, largerScale } from "./queries.ts";
import { timeSinceOpening } from "./reporting.ts";

export async function mergeIncident(
  tx: Tx,
  lifecycle: EntityLifecycle,
  id: Id,
  { intoId, observedAt }: BodyOf<"mergeIncident">,
): Promise<void> {
  const merged = await tx.get("incident", id);
  const survivor = await getSurvivor(tx.db, intoId);
  if (survivor.id === id) throw new Refusal("merge-cycle", { incidentId: id });
  if (merged.mergedIntoId) throw new Refusal("already-merged", { incidentId: (await getSurvivor(tx.db, id)).id });
  if (merged.state === "open" && survivor.state !== "open")
    throw new Refusal("incident-closed", { incidentId: survivor.id });
  const lastChange = await lastChangeAt(tx.db, "incident", id);
  const at = await timeSinceOpening(
    tx,
    survivor,
    observedAt,
    notBefore(lastChange, "before-incident-state", { incidentId: id }),
  );
  const facts = await factsOfBoth(tx.db, survivor, merged);

  await lifecycle.merge({ tx, from: merged, to: survivor, at });
  for (const otherId of merged.associatedIds) {
    await setAssociation(tx, id, otherId, false, tx.now);
    if (otherId !== survivor.id) await setAssociation(tx, survivor.id, otherId, true, tx.now);
  }
  await tx.edit("incident", "incident.consolidated", survivor, {
    ...facts,
    type: survivor.type ?? merged.type,
    underInquiry: survivor.underInquiry || merged.underInquiry,
    escalationRisk: join(survivor.escalationRisk, merged.escalationRisk, LINE_BREAK),
    particulars: { ...merged.particulars, ...survivor.particulars },
    scale: await largerScale(tx.db, survivor.scale, merged.scale),
    ...(!survivor.dispatcherId && { dispatcherId: merged.dispatcherId, dispatcher: merged.dispatcher }),
    ...(survivor.roughRadiusM && !merged.roughRadiusM && surePlaceOf(merged)),
  });
  await regather(tx, survivor.id, tx.now);
  const ending = { state: "merged", mergedIntoId: survivor.id, closedAt: merged.closedAt ?? at } as const;
  await tx.change("incident", "incident.merged", id, ending, at);
}

const surePlaceOf = ({ location, address, district }: Incident) => ({
  location,
  address,
  district,
  roughRadiusM: null,
});

/** Consolidates the merged incident as one more report, with its title if that says something else. */
async function factsOfBoth(db: Db, survivor: Incident, merged: Incident): Promise<Facts> {
  const survivorTold = await toldAbout(db, survivor);
  const mergedTold = await toldAbout(db, merged);
  const incoming = factsOf(merged);
  for (const field of TEXT_FIELDS) {
    const isShared = (text: Told[typeof field]) =>
      survivorTold.some((told) => told[field] === text) && holds(survivor[field], text, LINE_BREAK);
    const texts = mergedTold.map((told) => told[field]);
    const ownTexts = texts.filter((text) => !isShared(text));
    for (const text of new Set(texts.filter(isShared)))
      incoming[field] = withdraw(incoming[field], text, ownTexts, LINE_BREAK);
  }
  if (merged.title && merged.title !== survivor.title)
    incoming.extra = append(incoming.extra, `#${merged.id}: ${merged.title}`, LINE_BREAK);
  return withReport(survivor, incoming, survivorTold, await loadSeverities(db));
}

export async function associateIncident(tx: Tx, id: Id, request: BodyOf<"associateIncident">): Promise<void> {
  const one = await getSurvivor(tx.db, id);
  const other = await getSurvivor(tx.db, request.otherId);
  if (one.id === other.id) throw badField("otherId", "same-incident");
  const lastChange = ({ id }: Incident) => lastChangeAt(tx.db, "incident", id, "associatedIds");
  const since = latest(one.startedAt, await lastChange(one), await lastChange(other));
  const at = tx.happenedAfter(request.observedAt, notBefore(since, "before-association-change"));
  await setAssociation(tx, one.id, other.id, request.associated, at);
}

async function setAssociation(tx: Tx, oneId: Id, otherId: Id, associated: boolean, at: Instant): Promise<void> {
  for (const [ownId, partnerId] of [
    [oneId, otherId],
    [otherId, oneId],
  ] as const) {
    const incident = await tx.get("incident", ownId);
    const rest = incident.associatedIds.filter((each) => each !== partnerId);
    const associatedIds = (associated ? [...rest, partnerId] : rest).sort((a, b) => a - b);
    await tx.edit("incident", "incident.associated", incident, { associatedIds }, at);
  }
}
