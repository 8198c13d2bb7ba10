import type { Assignment, Id, Instant, TeamStatus } from "@gripboard/contract";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";

/** Returns the incident and the dispatcher of an assignment, for the error that says a team is busy. */
export async function describeAssignment(db: Db, assignmentId: Id): Promise<{ incidentId: Id; dispatcher: string }> {
  const { incidentId } = await getEntity(db, "assignment", assignmentId);
  const [firstEntry] = await selectEntries(db).where({ entity: "assignment", entityId: assignmentId }).orderBy("seq");
  return { incidentId, dispatcher: firstEntry?.actor ?? "Gripboard" };
}

export async function assignmentAt(db: Db, teamId: Id, at: Instant): Promise<Assignment | undefined> {
  const [assignment] = await selectEntities(db, "assignment")
    .where("teamId", teamId)
    .whereRaw("tstzrange(assigned_at, ended_at) @> ?::timestamptz", at);
  return assignment;
}

/** Returns the time of a team's first status after an instant, if there is one. */
export async function nextStatusAt(db: Db, teamId: Id, at: Instant, now: Instant): Promise<Instant | undefined> {
  const [entry] = await selectEntries(db)
    .where({ entity: "team", entityId: teamId, event: "team.status" })
    .where("observedAt", ">", at)
    .where("observedAt", "<=", now)
    .orderBy("observedAt")
    .limit(1);
  return entry?.observedAt;
}

export async function hasReported(db: Db, teamId: Id, status: TeamStatus, observedAt: Instant): Promise<boolean> {
  const entries = await selectEntries(db).where({ entity: "team", entityId: teamId, observedAt });
  return entries.some(({ data }) => data.status === status);
}
