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

/** Follows a team through an assignment. Reports can skip steps, come twice, and come late. */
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
  // A phone that was out of reach doesn't know of the job, and must not end it by saying that it is at the station.
  if (assignment && !step && report.assignmentId === null) {
    throw new Refusal("team-busy", { callSign: team.callSign, ...(await describeAssignment(tx.db, assignment.id)) });
  }
  if (!assignment) {
    if (step) throw new Refusal("team-unassigned", { callSign: team.callSign });
    return setFreeStatus(tx, team, report.status, at);
  }

  if (report.hospitalId)
    await chooseHospital(tx, assignment.id, {
      hospitalId: report.hospitalId,
      observedAt: latest(at, assignment.assignedAt),
    });
  await (step ? takeStep(tx, team, assignment, step, report) : leave(tx, team, assignment, report.status, at));
}

/** Saying the same again later is news too: it keeps an older report that is still on its way from winning. */
async function setFreeStatus(tx: Tx, team: Team, status: TeamStatus, at: Instant): Promise<void> {
  const isRepeat =
    at < team.statusAt ? await hasReported(tx.db, team.id, status, at) : at === team.statusAt && status === team.status;
  if (!isRepeat) await setStatus(tx, team.id, status, at, null);
}

const timesOf = (assignment: Assignment, steps: readonly Step[]) =>
  steps.flatMap(({ field }) => assignment[field] ?? []);

const outOfOrder = ({ callSign }: Team) => new Refusal("status-out-of-order", { callSign });

/** A crew's clock may run a little behind the desk's. */
function afterSteps(team: Team, assignment: Assignment, steps: readonly Step[], at: Instant): Instant {
  const previous = latest(assignment.assignedAt, ...timesOf(assignment, steps));
  if (Date.parse(previous) - Date.parse(at) > CLOCK_SKEW_MS) throw outOfOrder(team);
  return latest(at, previous);
}

async function takeStep(tx: Tx, team: Team, assignment: Assignment, step: Step, report: Report): Promise<void> {
  const { endedAt } = assignment;
  const index = STEPS.indexOf(step);
  const [nextAt] = timesOf(assignment, STEPS.slice(index + 1));
  const isResent = Boolean(report.assignmentId || report.observedAt);
  if (assignment[step.field] && (isResent || !nextAt)) return;
  if (step.withPatient && !(await getValue(tx.db, "team-types", team.type)).carriesPatients) {
    throw badField("status", "carries-no-patients", { callSign: team.callSign });
  }

  // Once the assignment has ended, the step is history: it can't have been later than what is known to follow it.
  const reportedAt = afterSteps(
    team,
    assignment,
    STEPS.slice(0, index),
    tx.happenedAt(report.observedAt, "observedAt"),
  );
  const followedAt = nextAt ?? endedAt;
  const inTime = !followedAt || reportedAt < followedAt;
  if (!inTime && !endedAt) throw outOfOrder(team);
  const at = earliest(reportedAt, followedAt ?? reportedAt);

  await tx.change("assignment", "assignment.advanced", assignment.id, { [step.field]: at }, at);
  if (!inTime) return;
  await setStatus(tx, team.id, step.status, at, assignment.id);
  if (!isHeadingToScene(step.status)) await updateProgress(tx, assignment.actionId, at);
}

async function leave(tx: Tx, team: Team, assignment: Assignment, status: TeamStatus, reportedAt: Instant) {
  const { id, endedAt } = assignment;
  const at = afterSteps(team, assignment, STEPS, reportedAt);
  if (endedAt && at >= endedAt) {
    // The desk had released the team already. The crew's word still counts, unless it was on its next job by then.
    if (!(await assignmentAt(tx.db, team.id, at))) await setFreeStatus(tx, team, status, at);
    return;
  }
  await endAssignment(tx, assignment, status, at);
  // If it ended sooner than was thought, a second entry corrects the one that holds the later time.
  if (endedAt) await tx.change("assignment", "assignment.corrected", id, { endedAt: at }, endedAt);
  else await updateProgress(tx, assignment.actionId, at);
}
