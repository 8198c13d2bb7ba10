import type { Change, Fields, Id } from "@gripboard/contract";
import { aidRequest, invitationPart, personWhereabouts } from "@gripboard/contract";
import { joinDetails } from "../../ui/format.ts";
import { teamNameOf } from "../coordination/meetings.tsx";
import type { LogContext } from "./context.ts";
import { fieldsOf, textOf } from "./context.ts";

/** The log line for an entry about persons, hospitals, meetings, tasks, sections, requests, partners or the press. */
export function describeCoordination(entry: Change, context: LogContext): string | undefined {
  const { t, lookups, incident, compactTime } = context;
  const changed = fieldsOf(entry);
  const before = context.before(entry);
  const data = { ...before, ...changed };
  const text = (name: string) => textOf(data[name]);
  switch (entry.event) {
    case "person.added":
    case "person.edited":
    case "person.joined":
      return describePerson(entry, data, context);
    case "invitation.made":
    case "invitation.edited": {
      const parts = invitationPart
        .array()
        .parse(data.parts ?? [])
        .map((part) => t(`partners.parts.${part}`).toLowerCase());
      return t("log.invited", { name: data.name, parts: parts.join(", ") });
    }
    case "invitation.ended":
      return t("log.invitationEnded", { name: data.name });
    case "incident.kept":
      return t(data.underInquiry ? "log.underInquiry" : "log.inquiryOver");
    case "hospitalOffer.made": {
      const places = Object.entries(Object(data.places)).map(([kind, total]) => `${total} ${kind}`);
      return t("log.offer", { name: data.name, places: places.join(", ") || "0" });
    }
    case "meeting.planned":
    case "meeting.edited":
      if (!changed.plannedAt) return undefined;
      return t("log.meeting.planned", {
        team: teamNameOf(lookups, text("team")),
        time: compactTime(text("plannedAt")),
      });
    case "meeting.started":
    case "meeting.ended":
      return t(data.heldAt ? `log.${entry.event}` : "log.meeting.calledOff", {
        team: teamNameOf(lookups, text("team")),
      });
    case "task.made":
    case "task.edited":
    case "task.overdue":
    case "task.reopened":
    case "task.finished": {
      const title =
        lookups.label("checklist-items", text("checklistItem") || null) || text("title") || t("tasks.private");
      const line = t(
        entry.event === "task.finished" && data.state === "dropped" ? "log.task.dropped" : `log.${entry.event}`,
        { title },
      );
      return joinDetails(line, changed.dueAt && t("tasks.by", { time: compactTime(text("dueAt")) }));
    }
    case "section.opened":
    case "section.edited":
    case "section.ended":
      return t(`log.${entry.event}`, { name: data.name });
    case "section.staffed": {
      const joined = [data.teamIds].flat().filter((id) => ![before?.teamIds].flat().includes(id));
      const nameOf = (id: unknown) =>
        incident.assignments.find(({ teamId }) => teamId === id)?.callSign ??
        incident.links.find(({ teamId }) => teamId === id)?.name;
      return joined.length > 0
        ? t("log.section.staffed", { name: data.name, teams: joined.map(nameOf).join(", ") })
        : undefined;
    }
    case "assignment.relieving":
      return t("log.relieving", {
        team: data.callSign,
        other: incident.assignments.find(({ id }) => id === data.relievesId)?.callSign,
      });
    case "request.made":
    case "request.advanced":
      return `${t(`requests.states.${aidRequest.shape.state.parse(data.state)}`)}: ${data.what} (${data.askedOf})`;
    case "pressLine.written":
    case "pressLine.approved":
      return t(`log.${entry.event}`);
    default:
      return undefined;
  }
}

function describePerson(entry: Change, data: Fields, { t, incident, hospitals }: LogContext): string {
  const changed = fieldsOf(entry);
  const name = textOf(data.name) || textOf(data.tag) || t("persons.numbered", { id: entry.id });
  if (entry.event === "person.joined") return t("log.person.joined", { name });
  const whereabouts = personWhereabouts.safeParse(changed.whereabouts).data;
  const nameIn = (list: { id: Id; name: string | null }[], id: unknown) =>
    id && list.find((each) => each.id === id)?.name;
  const news = [
    changed.triage,
    whereabouts && t(`persons.whereabouts.${whereabouts}`).toLowerCase(),
    nameIn(incident.centres, changed.centreId),
    changed.assignmentId && incident.assignments.find(({ id }) => id === changed.assignmentId)?.callSign,
    nameIn(hospitals, changed.hospitalId),
  ];
  const details = news.filter(Boolean).join(", ") || t("log.person.corrected");
  return entry.event === "person.added" ? t("log.person.added", { name, details }) : `${name}: ${details}`;
}
