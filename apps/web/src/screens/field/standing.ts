import {
  type Action,
  type Assignment,
  type FieldView,
  type Instant,
  type Job,
  STEPS,
  type TeamStatus,
} from "@gripboard/contract";
import type { Item } from "./outbox.ts";

export type Task = Job & { assignment: Assignment; action: Action };

/** The crew's status and job: what the server last sent, with the outbox applied on top. */
export type Standing = { status: TeamStatus; since: Instant; task: Task | null };

export function standingOf({ team, job }: FieldView, items: Item[]): Standing {
  const assignment = job?.incident.assignments.find(({ id }) => id === team.assignmentId);
  const action = job?.incident.actions.find(({ id }) => id === assignment?.actionId);
  const task = job && assignment && action ? { ...job, assignment, action } : null;
  return items.reduce(after, { status: team.status, since: team.statusAt, task });
}

/** Applies one outbox item to the crew's state. Items about an earlier job have no effect on the current one. */
function after(standing: Standing, item: Item): Standing {
  const { task } = standing;
  const withHospital = (hospitalId: number | undefined) =>
    task && hospitalId ? { ...task, assignment: { ...task.assignment, hospitalId } } : task;

  if (item.state === "refused") return standing;
  if (item.name === "chooseHospital" && item.request.params.id === task?.assignment.id) {
    return { ...standing, task: withHospital(item.request.body.hospitalId) };
  }
  if (item.name !== "reportStatus") return standing;

  const { status, assignmentId, hospitalId } = item.request.body;
  const stepOf = (of: TeamStatus) => STEPS.findIndex((step) => step.status === of);
  if (assignmentId !== (task?.assignment.id ?? null)) return standing;
  if (stepOf(status) < 0) return { status, since: item.doneAt, task: null };
  return stepOf(status) > stepOf(standing.status)
    ? { status, since: item.doneAt, task: withHospital(hospitalId) }
    : standing;
}
