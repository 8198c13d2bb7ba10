import {
  type Action,
  type Assignment,
  type FieldView,
  type Instant,
  type Job,
  STEPS,
  type TeamStatus,
} from "@gripboard/contract";
import type { OutboxItem } from "./outbox.ts";

export type AssignedJob = Job & { assignment: Assignment; action: Action };

/** The crew's status and job: what the server last sent, with the outbox applied on top. */
export type CrewState = { status: TeamStatus; since: Instant; assignedJob: AssignedJob | null };

export function crewStateOf({ team, job }: FieldView, items: OutboxItem[]): CrewState {
  const assignment = job?.incident.assignments.find(({ id }) => id === team.assignmentId);
  const action = job?.incident.actions.find(({ id }) => id === assignment?.actionId);
  const assignedJob = job && assignment && action ? { ...job, assignment, action } : null;
  return items.reduce(applyItem, { status: team.status, since: team.statusAt, assignedJob });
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
  if (item.name !== "reportStatus") return crewState;

  const { status, assignmentId, hospitalId } = item.request.body;
  const stepOf = (of: TeamStatus) => STEPS.findIndex((step) => step.status === of);
  if (assignmentId !== (assignedJob?.assignment.id ?? null)) return crewState;
  if (stepOf(status) < 0) return { status, since: item.doneAt, assignedJob: null };
  return stepOf(status) > stepOf(crewState.status)
    ? { status, since: item.doneAt, assignedJob: withHospital(hospitalId) }
    : crewState;
}
