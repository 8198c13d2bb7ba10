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
import { setStatus } from "../../organisation/teams/commands.ts";
import { earliest, latest } from "../../platform/clock.ts";
import { CLOCK_SKEW_MS, notBefore, type Tx } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { chooseHospital, endAssignment, updateProgress } from "./commands.ts";
import { assignmentAt, describeAssignment, hasReported } from "./queries.ts";

type Report = BodyOf<"reportStatus">;

/** Records a team's status and advances its assignment. Reports can skip steps, come twice, and come late. */
export async function reportStatus(tx: Tx, teamId: Id, report: Report): Promise<void> {
  const team = await tx.get("team", teamId);
  const at = tx.happenedAfter(
    report.observedAt,
    notBefore(team.formedAt, "before-named-team-formed", { callSign: team.callSign }),
  );
  if (team.disbandedAt && at >= team.disbandedAt) throw new Refusal("team-disbanded", { callSign: team.callSign });
  const step = STEPS.find(({ status }) => status === report.status);

  const assignmentId =
    report.assignmentId ?? (await assignmentAt(tx.db, teamId, at))?.id ?? (step && team.assignmentId);
  const assignment = assignmentId ? await tx.get("assignment", assignmentId) : undefined;
  if (assignment && assignment.teamId !== teamId) throw badField("assignmentId", "other-team");
  // A phone that was offline may not know of the assignment, and must not end it by reporting a status such as
  // at-station.
  if (assignment && !step && report.assignmentId === null) {
    throw new Refusal("team-busy", { callSign: team.callSign, ...(await describeAssignment(tx.db, assignment.id)) });
  }
  if (!assignment) {
    if (step) throw new Refusal("team-unassigned", { callSign: team.callSign });
    return setUnassignedStatus(tx, team, report.status, at);
  }

  if (report.hospitalId)
    await chooseHospital(tx, assignment.id, {
      hospitalId: report.hospitalId,
      observedAt: latest(at, assignment.assignedAt),
    });
  await (step
    ? recordStep(tx, team, assignment, step, report)
    : leaveAssignment(tx, team, assignment, report.status, at));
}

/** A repeat with a later time is stored too, so that a delayed older report can't override it. */
async function setUnassignedStatus(tx: Tx, team: Team, status: TeamStatus, at: Instant): Promise<void> {
  const isRepeat =
    at < team.statusAt ? await hasReported(tx.db, team.id, status, at) : at === team.statusAt && status === team.status;
  if (!isRepeat) await setStatus(tx, team.id, status, at, null);
}

const timesOf = (assignment: Assignment, steps: readonly Step[]) =>
  steps.flatMap(({ field }) => assignment[field] ?? []);

const outOfOrder = ({ callSign }: Team) => new Refusal("status-out-of-order", { callSign });

/** Moves a reported time up to the previous step's, since a crew's clock may lag. A larger difference is refused. */
function timeAfterSteps(team: Team, assignment: Assignment, steps: readonly Step[], at: Instant): Instant {
  const previous = latest(assignment.assignedAt, ...timesOf(assignment, steps));
  if (Date.parse(previous) - Date.parse(at) > CLOCK_SKEW_MS) throw outOfOrder(team);
  return latest(at, previous);
}

async function recordStep(tx: Tx, team: Team, assignment: Assignment, step: Step, report: Report): Promise<void> {
  const { endedAt } = assignment;
  const index = STEPS.indexOf(step);
  const [nextAt] = timesOf(assignment, STEPS.slice(index + 1));
  const isResent = Boolean(report.assignmentId || report.observedAt);
  if (assignment[step.field] && (isResent || !nextAt)) return;
  if (step.withPatient && !(await getValue(tx.db, "team-types", team.type)).carriesPatients) {
    throw badField("status", "carries-no-patients", { callSign: team.callSign });
  }

  // A step that is reported after the assignment ended is dated no later than the next step, or else the end.
  const reportedAt = timeAfterSteps(
    team,
    assignment,
    STEPS.slice(0, index),
    tx.happenedAt(report.observedAt, "observedAt"),
  );
  const followedAt = nextAt ?? endedAt;
  const isInOrder = !followedAt || reportedAt < followedAt;
  if (!isInOrder && !endedAt) throw outOfOrder(team);
  const at = earliest(reportedAt, followedAt ?? reportedAt);

  await tx.change("assignment", "assignment.advanced", assignment.id, { [step.field]: at }, at);
  if (!isInOrder) return;
  await setStatus(tx, team.id, step.status, at, assignment.id);
  if (!isHeadingToScene(step.status)) await updateProgress(tx, assignment.actionId, at);
}

async function leaveAssignment(tx: Tx, team: Team, assignment: Assignment, status: TeamStatus, reportedAt: Instant) {
  const { id, endedAt } = assignment;
  const at = timeAfterSteps(team, assignment, STEPS, reportedAt);
  if (endedAt && at >= endedAt) {
    // The dispatcher had already released the team. The crew's status still counts, unless it had a new assignment by
    // then.
    if (!(await assignmentAt(tx.db, team.id, at))) await setUnassignedStatus(tx, team, status, at);
    return;
  }
  await endAssignment(tx, assignment, status, at);
  // If the assignment ended earlier than was recorded, a second entry overrides the entry with the later time.
  if (endedAt) await tx.change("assignment", "assignment.corrected", id, { endedAt: at }, endedAt);
  else await updateProgress(tx, assignment.actionId, at);
}
