import {
  type Action,
  type Assignment,
  type FieldView,
  type Id,
  type Instant,
  type Job,
  type RoundJob,
  STEPS,
  type TeamStatus,
} from "@gripboard/contract";
import type { OutboxItem } from "./outbox.ts";

export type AssignedJob = Job & { assignment: Assignment; action: Action };

/** The crew's status and job: what the server last sent, with the outbox applied on top. */
export type CrewState = { status: TeamStatus; since: Instant; assignedJob: AssignedJob | null; round: RoundJob[] };

/** A view that the phone stored under an earlier release has no round. */
export function crewStateOf({ team, job, round = [] }: FieldView, items: OutboxItem[]): CrewState {
  const assignment = job?.incident.assignments.find(({ id }) => id === team.assignmentId);
  const action = job?.incident.actions.find(({ id }) => id === assignment?.actionId);
  const assignedJob = job && assignment && action ? { ...job, assignment, action } : null;
  return items.reduce(applyItem, { status: team.status, since: team.statusAt, assignedJob, round });
}

/** Applies one outbox item to the crew's state. Items about an earlier job have no effect on the current one. */
function applyItem(crewState: CrewState, item: OutboxItem): CrewState {
  const { assignedJob } = crewState;
  const withHospital = (hospitalId: number | undefined) =>
    assignedJob && hospitalId ? { ...assignedJob, assignment: { ...assignedJob.assignment, hospitalId } } : assignedJob;

  if (item.state === "refused") return crewState;
  if (item.name === "chooseHospital" && item.request.params.id === assignedJob?.assignment.id) {
    return { ...crewState, assignedJob: withHospital(item.request.body.hospitalId) };
  }
  if (item.name === "finishJob") return withJobDone(crewState, Number(item.request.params.id), item.doneAt);
  if (item.name !== "reportStatus") return crewState;

  const { status, assignmentId, hospitalId } = item.request.body;
  const stepOf = (of: TeamStatus) => STEPS.findIndex((step) => step.status === of);
  if (assignmentId !== (assignedJob?.assignment.id ?? null)) return crewState;
  if (stepOf(status) < 0) return { ...crewState, status, since: item.doneAt, assignedJob: null };
  return stepOf(status) > stepOf(crewState.status)
    ? { ...crewState, status, since: item.doneAt, assignedJob: withHospital(hospitalId) }
    : crewState;
}

/** Without a connection the crew goes on to the next job, of which the phone knows the place and little more. */
function withJobDone(crewState: CrewState, actionId: Id, since: Instant): CrewState {
  const round = crewState.round.filter((job) => job.actionId !== actionId);
  if (currentStopOf(crewState)?.actionId !== actionId) return { ...crewState, round };
  return { status: round.length > 0 ? "en-route" : "available", since, assignedJob: null, round };
}

/** The job of its round that the crew is on. It has none while it is diverted to something else. */
export function currentStopOf({ assignedJob, round: [first], status }: CrewState): RoundJob | undefined {
  return (assignedJob ? assignedJob.action.id === first?.actionId : status === "en-route") ? first : undefined;
}
