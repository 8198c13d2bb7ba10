import {
  type Assignment,
  type BodyOf,
  type Id,
  type Instant,
  isHeadingToScene,
  STEPS,
  type Step,
  type Team,
  type TeamStatus,
} from "@gripboard/contract";
import { latest } from "../clock.ts";
import type { Tx } from "../journal/tx.ts";
import { getValue } from "../lookups/queries.ts";
import { badField, Refusal } from "../refusal.ts";
import { chooseHospital, endAssignment, setStatus, updateProgress } from "./commands.ts";
import { assignmentAt } from "./queries.ts";

/** Follows a team through an assignment. Reports can skip steps, come twice, and come late. */
export async function reportStatus(tx: Tx, teamId: Id, report: BodyOf<"reportStatus">): Promise<void> {
  const team = await tx.get("team", teamId);
  const at = tx.happenedAt(report.observedAt, "observedAt");
  if (at < team.formedAt) throw badField("observedAt", `Lies before ${team.callSign} was formed`);

  const assignment = report.assignmentId
    ? await tx.get("assignment", report.assignmentId)
    : await assignmentAt(tx.db, teamId, at);
  if (assignment && assignment.teamId !== teamId) throw badField("assignmentId", "Belongs to another team");

  const step = STEPS.find(({ status }) => status === report.status);
  if (step && !assignment) throw new Refusal("team-unassigned", { callSign: team.callSign });
  const { hospitalId, observedAt } = report;
  if (hospitalId && assignment) await chooseHospital(tx, assignment.id, { hospitalId, observedAt });
  if (step && assignment) await takeStep(tx, team, assignment, step, at);
  else if (assignment) await leave(tx, team, assignment, report.status, at);
  else if (report.status !== team.status || at < team.statusAt) await setStatus(tx, teamId, report.status, at, null);
}

const timesOf = (assignment: Assignment, steps: readonly Step[]) =>
  steps.flatMap(({ field }) => assignment[field] ?? []);

async function takeStep(tx: Tx, team: Team, assignment: Assignment, step: Step, reportedAt: Instant): Promise<void> {
  const outOfOrder = new Refusal("status-out-of-order", { callSign: team.callSign });
  const index = STEPS.indexOf(step);
  const [nextAt] = timesOf(assignment, STEPS.slice(index + 1));
  if (nextAt && reportedAt >= nextAt) throw outOfOrder;
  if (assignment[step.field]) return;
  if (reportedAt < latest(assignment.assignedAt, ...timesOf(assignment, STEPS.slice(0, index)))) throw outOfOrder;
  if (step.withPatient && !(await getValue(tx.db, "team-types", team.type)).carriesPatients) {
    throw badField("status", `${team.callSign} doesn't carry patients`);
  }

  await tx.change("assignment", "assignment.advanced", assignment.id, { [step.field]: reportedAt }, reportedAt);
  // Once the assignment has ended, the step is history, and the team may be on its next job.
  const stillOnIt = !assignment.endedAt || reportedAt < assignment.endedAt;
  if (stillOnIt) await setStatus(tx, team.id, step.status, reportedAt, assignment.id);
  if (!isHeadingToScene(step.status)) await updateProgress(tx, assignment.actionId, reportedAt);
}

async function leave(tx: Tx, team: Team, assignment: Assignment, status: TeamStatus, at: Instant): Promise<void> {
  if (assignment.endedAt) {
    if (at < assignment.endedAt && at >= latest(assignment.assignedAt, ...timesOf(assignment, STEPS))) {
      // It ended sooner than was thought. The second entry corrects the one that holds the later time.
      await endAssignment(tx, assignment, status, at);
      await tx.change("assignment", "assignment.corrected", assignment.id, { endedAt: at }, assignment.endedAt);
    }
    // The desk had released the team already. The crew's word still counts, unless the team has done something since.
    const untouched = team.statusAt === assignment.endedAt && !team.assignmentId;
    if (untouched && status !== team.status) await setStatus(tx, team.id, status, latest(at, team.statusAt), null);
    return;
  }
  if (at < team.statusAt) throw new Refusal("status-out-of-order", { callSign: team.callSign });
  await endAssignment(tx, assignment, status, at);
  await updateProgress(tx, assignment.actionId, at);
}
