import type { Change, Id, Incident, InvitationPart, List, Paging, WholeIncident } from "@gripboard/contract";
import { type Db, inSnapshot, rowsOf, toPage } from "../../platform/database/sql.ts";
import { withCircles } from "../../platform/journal/circles.ts";
import { type JournalEntry, presentEntry } from "../../platform/journal/entries.ts";
import { entriesAbout, type Moment } from "../../platform/journal/history.ts";
import { isInvitedTo } from "../../platform/journal/partners.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { getEntity } from "../../platform/journal/tables.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { found, Refusal } from "../../platform/refusal.ts";
import { wholeIncidents } from "./whole.ts";

/** Returns the incident with this id, or the one that it was finally merged into. */
export async function getSurvivor(db: Db, id: Id): Promise<Incident> {
  let incident = await getEntity(db, "incident", id);
  while (incident.mergedIntoId) incident = await getEntity(db, "incident", incident.mergedIntoId);
  return incident;
}

export async function getOpenIncident(db: Db, id: Id): Promise<Incident> {
  const incident = await getSurvivor(db, id);
  if (incident.state === "closed") throw new Refusal("incident-closed", { incidentId: incident.id });
  return incident;
}

export const largerScale = async (db: Db, ...scales: (string | null)[]): Promise<string | null> =>
  (await selectValues(db, "scales")).findLast(({ code }) => scales.includes(code))?.code ?? null;

/** Keeps a partner to their invitations, and gives the incident that the id now stands for. Others pass as they are. */
export async function refuseUninvited(db: Db, reader: Reader, id: Id, part: InvitationPart | "any"): Promise<Id> {
  if (reader.role !== "partner") return id;
  const survivorId = (await getSurvivor(db, id)).id;
  if (!isInvitedTo(reader, survivorId, "any")) throw new Refusal("not-found", { what: "incident" });
  if (!isInvitedTo(reader, survivorId, part)) throw new Refusal("not-invited");
  return survivorId;
}

export async function getIncident(db: Db, askedId: Id, reader: Reader, moment?: Moment): Promise<WholeIncident> {
  const id = await refuseUninvited(db, reader, askedId, "any");
  const [incident] = await inSnapshot(db, (snapshot) => wholeIncidents(snapshot, [id], reader, moment));
  if (incident?.mergedIntoId) return getIncident(db, incident.mergedIntoId, reader, moment);
  return found(incident, moment ? "incident at that instant" : "incident");
}

/** The ids of an incident and of all that have been merged into it. */
export async function familyOf(db: Db, id: Id): Promise<Id[]> {
  const family = await rowsOf<{ id: Id }>(
    db,
    `with recursive family as (
       select :id::integer as id union select incidents.id from incidents join family on merged_into_id = family.id
     ) select id from family`,
    { id },
  );
  return family.map((member) => member.id);
}

export async function getLog(db: Db, id: Id, { limit, after = 0 }: Paging, who: Reader): Promise<List<Change>> {
  const survivor = await getSurvivor(db, id);
  // A call that was moved to another incident stays in this log, but this incident's crews no longer see its details.
  const ownCallIds: Id[] = await db("calls").where({ incidentId: survivor.id }).pluck("id");
  const ownStatementIds: Id[] = await db("statements").where({ incidentId: survivor.id }).pluck("id");
  const hasLeft = ({ entity, id }: JournalEntry) =>
    (entity === "call" && !ownCallIds.includes(id)) || (entity === "statement" && !ownStatementIds.includes(id));
  const belongsTo = (entry: JournalEntry) => (hasLeft(entry) ? null : survivor.id);
  const entries = await entriesAbout(db, await familyOf(db, survivor.id))
    .where("seq", ">", after)
    .orderBy("seq")
    .limit(limit + 1);
  const reader = await withCircles(db, who, entries);
  return toPage(
    entries.map((entry) => presentEntry(entry, reader, belongsTo(entry))),
    limit,
    (entry) => entry.seq,
  );
}
