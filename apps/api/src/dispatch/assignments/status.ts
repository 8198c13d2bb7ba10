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
import { teamIdsOfMember } from "../../organisation/teams/membership.ts";
import { placeAfterStatuses, setStatus } from "../../organisation/teams/status.ts";
import { latest } from "../../platform/clock.ts";
import { CLOCK_SKEW_MS, notBefore, type Tx } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { carryOnRounds } from "../rounds/carry-on.ts";
import { chooseHospital, endAssignment, releaseRelieved, updateProgress } from "./commands.ts";
import { movePassengers } from "./passengers.ts";
import { assignmentAt, describeAssignment, hasReported, wasEnteredByDesk } from "./queries.ts";

type Report = BodyOf<"reportStatus">;

/** Records a team's status and advances its assignment. Reports can skip steps, come twice, and come late. */
export async function reportStatus(tx: Tx, teamId: Id, report: Report): Promise<void> {
  const team = await tx.get("team", teamId);
  await placeAfterStatuses(tx, teamId, report.observedAt);
  const at = tx.happenedAfter(
    report.observedAt,
    notBefore(team.formedAt, "before-named-team-formed", { callSign: team.callSign }),
  );
  if (team.disbandedAt && at >= team.disbandedAt) throw new Refusal("team-disbanded", { callSign: team.callSign });
  const step = STEPS.find(({ status }) => status === report.status);

  const assignment = await assignmentOfReport(tx, team, report, at);
  // A phone that was offline may not know of the assignment, and must not end it by reporting a status such as
  // at-station.
  if (assignment && !step && report.assignmentId === null) {
    throw new Refusal("team-busy", { callSign: team.callSign, ...(await describeAssignment(tx.db, assignment.id)) });
  }
  if (!assignment) {
    if (step) throw new Refusal("team-unassigned", { callSign: team.callSign });
    await setUnassignedStatus(tx, team, report.status, at);
    return carryOnRounds(tx, { teamIds: [teamId] }, at);
  }

  if (report.hospitalId)
    await chooseHospital(tx, assignment.id, {
      hospitalId: report.hospitalId,
      observedAt: latest(at, assignment.assignedAt),
    });
  await pullBackSteps(tx, team, assignment, step ? STEPS.slice(1, STEPS.indexOf(step)) : STEPS.slice(1), at);
  const current = await tx.get("assignment", assignment.id);
  if (step) {
    await recordStep(tx, team, current, step, report);
    if (step.withPatient) await movePassengers(tx, current.id, at);
    else if (step.status === "on-scene" && current.relievesId && !current.endedAt)
      await releaseRelieved(tx, current.relievesId, at);
    return;
  }
  await leaveAssignment(tx, team, current, report.status, at);
  await carryOnRounds(tx, { teamIds: [teamId], left: current.wasDiverted ? undefined : current }, at);
}

async function assignmentOfReport(tx: Tx, team: Team, report: Report, at: Instant): Promise<Assignment | undefined> {
  const isStep = STEPS.some(({ status }) => status === report.status);
  const named = report.assignmentId ? await tx.get("assignment", report.assignmentId) : undefined;
  if (named && named.teamId !== team.id) throw badField("assignmentId", "other-team");
  // A status such as at-station, entered afterwards, is not about a job that only began later.
  if (named && (isStep || Date.parse(named.assignedAt) - Date.parse(at) <= CLOCK_SKEW_MS)) return named;
  const current = isStep && team.assignmentId ? await tx.get("assignment", team.assignmentId) : undefined;
  return (await assignmentAt(tx.db, team.id, at)) ?? current;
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

/**
 * The desk enters a step when it hears of it. If the crew's phone then shows that the team had gone further by an
 * earlier time, that step was no later than this time either.
 */
async function pullBackSteps(tx: Tx, team: Team, assignment: Assignment, steps: readonly Step[], at: Instant) {
  if (at < assignment.assignedAt) return;
  for (const step of steps.filter(({ field }) => (assignment[field] ?? at) > at)) {
    const { userId } = tx.sender;
    const isFromCrew = userId !== null && (await teamIdsOfMember(tx.db, userId, at)).includes(team.id);
    if (isFromCrew && (await wasEnteredByDesk(tx.db, assignment, step.field, [userId, ...team.memberIds])))
      await storeStep(tx, assignment, step, at);
  }
}

/** Stores a step's time, and the status that goes with it. A later time that the step had is overruled. */
async function storeStep(tx: Tx, assignment: Assignment, { status, field }: Step, at: Instant): Promise<void> {
  const { id, teamId, endedAt, [field]: formerAt } = assignment;
  await tx.change("assignment", "assignment.advanced", id, { [field]: at }, at);
  if (formerAt) await tx.change("assignment", "assignment.corrected", id, { [field]: at }, formerAt);
  if (endedAt && at >= endedAt) return;
  const replaces = formerAt ? [{ at: formerAt, status, assignmentId: id }] : [];
  await setStatus(tx, teamId, status, at, id, { replaces });
  if (!isHeadingToScene(status)) await updateProgress(tx, assignment.actionId, at);
}

async function recordStep(tx: Tx, team: Team, assignment: Assignment, step: Step, report: Report): Promise<void> {
  const { endedAt, [step.field]: knownAt } = assignment;
  const index = STEPS.indexOf(step);
  const [nextAt] = timesOf(assignment, STEPS.slice(index + 1));
  const claimedAt = tx.happenedAt(report.observedAt, "observedAt");
  const isResent = Boolean(report.assignmentId || report.observedAt);
  if (knownAt && (index === 0 || (claimedAt >= knownAt && (isResent || !nextAt)))) return;
  if (step.withPatient && !(await getValue(tx.db, "team-types", team.type)).carriesPatients) {
    throw badField("status", "carries-no-patients", { callSign: team.callSign });
  }

  const at = timeAfterSteps(team, assignment, STEPS.slice(0, index), claimedAt);
  if (at === knownAt) return;
  // A step with its own time keeps it, even past the end: the desk may have ended the job while the phone was offline.
  const followedAt = nextAt ?? (report.observedAt ? null : endedAt);
  if (!followedAt || at < followedAt) return storeStep(tx, assignment, step, at);
  if (!endedAt) throw outOfOrder(team);
  await tx.change("assignment", "assignment.advanced", assignment.id, { [step.field]: followedAt }, followedAt);
}

async function leaveAssignment(tx: Tx, team: Team, assignment: Assignment, status: TeamStatus, reportedAt: Instant) {
  const { endedAt } = assignment;
  const at = timeAfterSteps(team, assignment, STEPS, reportedAt);
  if (endedAt && at >= endedAt) {
    // The dispatcher had already released the team. The crew's status still counts, unless it had a new assignment by
    // then.
    if (!(await assignmentAt(tx.db, team.id, at))) await setUnassignedStatus(tx, team, status, at);
    return;
  }
  await endAssignment(tx, assignment, status, at);
  if (!endedAt) await updateProgress(tx, assignment.actionId, at);
}
