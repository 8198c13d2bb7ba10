import type { Assignment, Id, Instant, Point, TeamStatus } from "@gripboard/contract";
import { STEPS } from "@gripboard/contract";
import { nearestPlaces } from "../../geo/places/queries.ts";
import { latest } from "../../platform/clock.ts";
import type { Db } from "../../platform/database/sql.ts";
import { selectEntries } from "../../platform/journal/entries.ts";
import { getEntity, selectEntities } from "../../platform/journal/tables.ts";

/** Returns the incident and the dispatcher of an assignment, for the error that says a team is busy. */
export async function describeAssignment(db: Db, assignmentId: Id): Promise<{ incidentId: Id; dispatcher: string }> {
  const { incidentId } = await getEntity(db, "assignment", assignmentId);
  const [firstEntry] = await selectEntries(db).where({ entity: "assignment", entityId: assignmentId }).orderBy("seq");
  return { incidentId, dispatcher: firstEntry?.actor ?? "Gripboard" };
}

/** A hospital's point and its entrance can be this far apart. */
const AT_HOSPITAL_M = 250;

export async function hospitalAt(db: Db, { coordinates }: Point): Promise<Id | null> {
  const [nearest] = await nearestPlaces(db, coordinates).where("type", "hospital").limit(1);
  return nearest && nearest.metres <= AT_HOSPITAL_M ? nearest.id : null;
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

export const lastStepAt = (assignment: Assignment): Instant =>
  latest(assignment.assignedAt, ...STEPS.map(({ field }) => assignment[field]));

/** Whether an assignment's end at this time is only the start of what its team did next. */
export const wasBounded = async (db: Db, id: Id, observedAt: Instant): Promise<boolean> =>
  (await selectEntries(db).where({ entity: "assignment", entityId: id, event: "assignment.bounded", observedAt }))
    .length > 0;

/** Whether the time of an assignment's step was entered by someone who isn't a member of the team. */
export async function wasEnteredByDesk(db: Db, { id }: Assignment, field: string, memberIds: Id[]): Promise<boolean> {
  const entry = await db("journal")
    .where({ entity: "assignment", entityId: id, event: "assignment.advanced" })
    .whereRaw("jsonb_exists(data, ?)", field)
    .orderBy("seq", "desc")
    .first("actorId");
  return Boolean(entry) && !memberIds.includes(entry.actorId);
}
