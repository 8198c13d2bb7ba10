import type { Id, Lookups, PlanItem } from "@gripboard/contract";
import type { AssignedJob } from "./crew-state.ts";

const TOPICS = ["place", "kind", "priority", "description", "hazards", "hospital"] as const;

/** The parts of a job that the crew must be told about when they change. It is stored on the phone. */
export type JobSummary = { assignmentId: Id } & Record<(typeof TOPICS)[number], string>;

export type JobChange = { kind: "new" | "withdrawn" } | { kind: "changed"; topics: (typeof TOPICS)[number][] };

export function summariseJob(job: AssignedJob | null, lookups: Lookups | undefined): JobSummary | null {
  if (!job) return null;
  const { incident, action, assignment, riskObjects, plans } = job;
  const topic = (...facts: unknown[]) => JSON.stringify(facts);
  function warningOf(item: PlanItem): string[] {
    if (item.kind === "substance")
      return [topic(item.unNumber, item.label, item.quantity, item.unit, item.state, item.advice)];
    const isThreat =
      item.kind === "symbol" &&
      lookups?.["plan-symbols"].some(({ code, family }) => code === item.type && family === "threat");
    return isThreat ? [topic(item.type, item.label)] : [];
  }
  return {
    assignmentId: assignment.id,
    place: topic(incident.address, incident.location),
    kind: topic(incident.title, incident.type, incident.scale),
    priority: action.priority,
    description: topic(incident.description, incident.extra, incident.people, incident.peopleCount, action.diagnosis),
    hazards: topic(
      incident.hazards,
      incident.vehicles,
      riskObjects,
      plans.map(({ id, items }) => [id, items.flatMap(warningOf)]),
    ),
    hospital: topic(assignment.hospitalId),
  };
}

export function jobChangeSince(seen: JobSummary | null, summary: JobSummary | null): JobChange | undefined {
  if (!summary) return seen ? { kind: "withdrawn" } : undefined;
  if (summary.assignmentId !== seen?.assignmentId) return { kind: "new" };
  const topics = TOPICS.filter((topic) => summary[topic] !== seen[topic]);
  return topics.length > 0 ? { kind: "changed", topics } : undefined;
}
