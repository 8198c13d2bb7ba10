import { type Change, consolidatedFacts, type Fields, facts, factsOf, isComplaint, STEPS } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { LookupIndex } from "../../server/lookups.ts";
import { describeFacts } from "../incidents/describe-facts.ts";
import { describeRough } from "../incidents/describe-rough.ts";
import { fieldsOf, type LogContext, textOf } from "./context.ts";

/** The log line for an entry about dispatch. Entries that would repeat a neighbouring line get none. */
export function describeDispatch(entry: Change, context: LogContext): string | undefined {
  const { t, lookups, incident, hospitals } = context;
  const data = fieldsOf(entry);
  const actionId = entry.entity === "report" ? data.actionId : entry.id;
  // An action may have gone to another service since, or been absorbed by a merge. Its entries name the kind it had.
  const kindThen = entry.entity === "action" && textOf(data.kind ?? context.before(entry)?.kind);
  const kind = kindThen || (incident.actions.find(({ id }) => id === actionId)?.kind ?? null);
  const action = lookups.label("action-kinds", kind) || t("action.report");
  const team = incident.assignments.find(({ id }) => id === entry.id)?.callSign ?? "";
  const changes = () => describeChanges(data, t, lookups);
  // Lines from an incident that was merged into this one start with that incident's number.
  const withIncidentNumber = (line: string) => (entry.id === incident.id ? line : `#${entry.id}: ${line}`);

  switch (entry.event) {
    case "call.received":
      return [
        isComplaint(textOf(data.type), lookups.lists)
          ? lookups.label("call-types", textOf(data.type))
          : t("log.call.received"),
        textOf(data.description),
      ]
        .filter(Boolean)
        .join(": ");
    case "call.completed":
      return t("log.call.completed", { changes: changes() });
    case "call.corrected":
      return t("log.call.corrected", { changes: changes() });
    case "statement.made":
      return describeStatementEntry(data, context);
    case "call.attached":
      return entry.observedAt === incident.startedAt
        ? undefined
        : t("log.call.attached", { incidentId: data.incidentId });
    case "call.moved":
      return data.incidentId ? t("log.call.moved", { incidentId: data.incidentId }) : t("log.call.requeued");
    case "incident.opened":
    case "incident.closed":
    case "incident.reopened":
      return withIncidentNumber(t(`log.${entry.event}`));
    case "incident.edited":
      return withIncidentNumber(t("log.incident.edited", { changes: changes() }));
    case "incident.scaled":
      return withIncidentNumber(`${t("fields.scale")}: ${lookups.label("scales", textOf(data.scale)).toLowerCase()}`);
    case "incident.associated":
      return withIncidentNumber(t("log.incident.associated"));
    case "incident.merged":
      return t("log.incident.merged", { id: entry.id, intoId: data.mergedIntoId });
    case "incident.gathered":
      return withIncidentNumber(t(data.surgeId ? "log.incident.gathered" : "log.incident.ungathered"));
    case "incident.handed":
      return withIncidentNumber(
        data.dispatcher ? t("shift.lookedAfterBy", { name: data.dispatcher }) : t("shift.nobody"),
      );
    case "action.held":
      return [t("log.action.held", { action }), textOf(data.holdReason)].filter(Boolean).join(": ");
    case "action.released":
    case "action.transferred":
      return t(`log.${entry.event}`, { action });
    case "action.raised":
      return t("log.action.raised", { action, priority: textOf(data.priority) });
    case "action.edited":
      return `${action}, ${changes()}`;
    case "action.requeued":
    case "action.cancelled":
    case "action.merged":
      return t(`log.${entry.event}`, { action });
    case "action.finished":
      return t("log.action.finished", { action, result: lookups.label("action-results", textOf(data.result)) });
    case "report.made":
      return `${action}: ${textOf(data.text) || t("action.report").toLowerCase()}`;
    case "assignment.ended":
      return context.isOverruled(entry) ? undefined : t("log.assignment.ended", { team });
    case "assignment.made":
    case "assignment.diverted":
      return t(`log.${entry.event}`, { team });
    case "assignment.hospital-chosen":
      return `${team} → ${hospitals.find(({ id }) => id === data.hospitalId)?.name ?? t("assignment.hospital")}`;
    case "assignment.advanced": {
      const step = STEPS.find(({ field }) => field in data);
      return step && !context.isOverruled(entry) ? `${team} ${t(`status.${step.status}`).toLowerCase()}` : undefined;
    }
    case "signal.raised":
      return t("signal.from", { callSign: data.callSign });
    case "signal.repeated":
      return t("signal.again", { callSign: context.before(entry)?.callSign });
    case "signal.acknowledged":
      return t("signal.acknowledged");
    default:
      return undefined;
  }
}

/** A statement's diagnosis and its corrections are left out, because they have lines of their own. */
function describeStatementEntry(data: Fields, { t, lookups }: LogContext): string | undefined {
  const told = factsOf(facts.partial().safeParse(data).data ?? {});
  const lines = [["", told.description], ...describeFacts(told, t, lookups)].flatMap(([label, value]) =>
    value ? `${label && `${label.toLowerCase()}: `}${value.replaceAll("\n", " / ")}` : [],
  );
  return lines.length > 0
    ? t(data.callId ? "log.call.added" : "log.incident.added", { changes: lines.join("; ") })
    : undefined;
}

export function describeChanges(data: Fields, t: TFunction, lookups: LookupIndex): string {
  const needs = Array.isArray(data.needs)
    ? data.needs.map(({ type, count }) => `${count} × ${lookups.label("team-types", type)}`)
    : [];
  const plain = (["title", "address", "description", "priority", "diagnosis", "escalationRisk"] as const).map(
    (name) => [name, t(`fields.${name}`), textOf(data[name])],
  );
  const changed = [
    ...plain,
    ["type", t("fields.callType"), lookups.label("call-types", textOf(data.type))],
    ["addressKind", t("fields.addressKind"), lookups.label("address-kinds", textOf(data.addressKind))],
    ["needs", t("fields.needs"), needs.join(", ")],
  ].flatMap(([name = "", label = "", value]): [string, string][] => (name in data ? [[label, value || "–"]] : []));
  const factLines = describeFacts(consolidatedFacts.partial().safeParse(data).data ?? {}, t, lookups).filter(
    ([, value]) => value,
  );
  const lines = [...changed, ...factLines].map(
    ([label, value]) => `${label.toLowerCase()}: ${value.replaceAll("\n", " / ")}`,
  );
  if ("divisionId" in data) lines.push(t("fields.divisionId").toLowerCase());
  if ("roughRadiusM" in data)
    lines.push(
      (typeof data.roughRadiusM === "number" ? describeRough(data.roughRadiusM, t) : t("rough.sure")).toLowerCase(),
    );
  if ("destination" in data) lines.push(t("fields.destination").toLowerCase());
  if ("appointmentAt" in data) lines.push(t("fields.appointmentAt").toLowerCase());
  if ("plannedAt" in data) lines.push(t("fields.plannedAt").toLowerCase());
  if ("location" in data && !("address" in data)) lines.push(t("log.moved"));
  return lines.join("; ") || t("log.details");
}
