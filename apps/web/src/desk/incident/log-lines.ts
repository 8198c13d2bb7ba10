import { type Change, type Fields, STEPS, type WholeIncident, type World } from "@gripboard/contract";
import type { TFunction } from "i18next";
import type { Vocabulary } from "../../server/lookups.ts";

type Context = { t: TFunction; words: Vocabulary; incident: WholeIncident; teams: World["team"] };

const textOf = (value: unknown) => (typeof value === "string" ? value : "");

/** One line of the log, or nothing for an entry that only repeats the one beside it. */
export function describeEntry(entry: Change, context: Context): string | undefined {
  const { t, words, incident, teams } = context;
  const data = { ...entry.data, ...entry.overtaken };
  const kind = incident.actions.find(({ id }) => id === entry.id)?.kind ?? null;
  const action = words.label("action-kinds", kind);
  const team = teams.get(incident.assignments.find(({ id }) => id === entry.id)?.teamId ?? 0)?.callSign ?? "";

  switch (entry.event) {
    case "call.received":
      return [t("log.call.received"), textOf(data.description)].filter(Boolean).join(": ");
    case "call.completed":
      return t("log.call.completed", { changes: describeChanges(data, context) });
    case "call.attached":
      return entry.observedAt === incident.startedAt ? undefined : t("log.call.attached");
    case "incident.opened":
    case "incident.closed":
    case "incident.reopened":
      return t(`log.${entry.event}`);
    case "incident.edited":
      return t("log.incident.edited", { changes: describeChanges(data, context) });
    case "action.raised":
      return t("log.action.raised", { action, priority: textOf(data.priority) });
    case "action.edited":
      return `${action}, ${describeChanges(data, context)}`;
    case "action.requeued":
    case "action.cancelled":
      return t(`log.${entry.event}`, { action });
    case "action.finished":
      return t("log.action.finished", { action, result: words.label("action-results", textOf(data.result)) });
    case "assignment.made":
    case "assignment.ended":
      return t(`log.${entry.event}`, { team });
    case "assignment.advanced": {
      const step = STEPS.find(({ field }) => field in data);
      return step && `${team} ${t(`status.${step.status}`).toLowerCase()}`;
    }
    default:
      return undefined;
  }
}

function describeChanges(data: Fields, { t, words }: Context): string {
  const values = {
    title: textOf(data.title),
    address: textOf(data.address),
    callType: words.label("call-types", textOf(data.type)),
    description: textOf(data.description),
    priority: textOf(data.priority),
    diagnosis: textOf(data.diagnosis),
    addressKind: words.label("address-kinds", textOf(data.addressKind)),
  };
  const names = ["title", "address", "callType", "description", "priority", "diagnosis", "addressKind"] as const;
  const changes = names
    .filter((name) => (name === "callType" ? "type" : name) in data)
    .map((name) => `${t(`fields.${name}`).toLowerCase()}: ${values[name] || "–"}`);
  if ("location" in data && !("address" in data)) changes.push(t("log.moved"));
  return changes.join("; ") || t("log.details");
}
