import { areaKind, BLOCKED_ROAD, briefing, type Change, linkKind, weather } from "@gripboard/contract";
import { teamNameOf } from "../coordination/meetings.tsx";
import { describeParticular } from "../incidents/describe-particular.ts";
import { describeWeather } from "../incidents/describe-weather.ts";
import { titleOfPart } from "../incidents/title-of-part.ts";
import { fieldsOf, type LogContext, textOf } from "./context.ts";

const joined = (separator: string, ...parts: unknown[]) => parts.filter(Boolean).join(separator);

/** The log line for an entry about command and coordination. Entries that would repeat a neighbouring line get none. */
export function describeCommand(entry: Change, context: LogContext): string | undefined {
  const { t, lookups, compactTime, language } = context;
  const changed = fieldsOf(entry);
  const before = context.before(entry);
  const data = { ...before, ...changed };
  const text = (name: string) => textOf(data[name]);
  if (entry.event.endsWith(".ended") && data.endedAt !== entry.observedAt) return undefined;
  // A merge ends things in the merged incident and continues them in this one, so those endings are left out.
  if (
    entry.event.endsWith(".ended") &&
    entry.incidentId !== context.incident.id &&
    context.mergedAt.has(entry.observedAt)
  )
    return undefined;

  switch (entry.event) {
    case "classification.made":
      return data.gripLevel === null
        ? t("log.disasterType", { type: lookups.disasterLabel(text("disasterType")), reason: data.reason })
        : t("log.grip", { level: data.gripLevel, reason: data.reason });
    case "incident.detailed":
      return describeParticulars(before?.particulars, data.particulars, context);
    case "convening.called":
    case "convening.convened":
    case "convening.ended":
      return t(`log.${entry.event}`, {
        team: teamNameOf(lookups, text("team")),
        time: compactTime(text("convenedAt") || text("dueAt")),
      });
    case "count.reported": {
      const formatNumber = (value: unknown) => (typeof value === "number" ? value.toLocaleString(language) : "–");
      const values = {
        kind: lookups.label("count-kinds", text("kind")),
        value: formatNumber(data.value),
        was: formatNumber(before?.value),
      };
      return t(
        !before ? "log.count.reported" : data.value === null ? "log.count.withdrawn" : "log.count.corrected",
        values,
      );
    }
    case "area.drawn": {
      const verb = data.withdrawn ? "withdrawn" : !data.geometry ? "ended" : before?.geometry ? "reshaped" : "drawn";
      return t(`log.area.${verb}`, { area: t(`areas.kinds.${areaKind.parse(data.kind)}`) });
    }
    case "process.started":
    case "process.edited":
    case "process.ended": {
      const departments = context.departments
        .flatMap(({ id, name }) => ([data.departmentIds].flat().includes(id) ? name : []))
        .join(", ");
      const process = `${data.code} (${lookups.label("processes", text("code"))})`;
      const isLed = entry.event === "process.started" && departments;
      return t(isLed ? "log.process.startedUnder" : `log.${entry.event}`, { process, departments });
    }
    case "link.made":
    case "link.edited":
    case "link.ended": {
      if (entry.event === "link.made" && context.wasFormedAt(data.teamId, entry.observedAt))
        return t("log.link.formed", { name: data.name });
      const process = context.incident.processes.find(({ id }) => id === data.processId);
      const amount =
        typeof data.quantity === "number" && joined(" ", data.quantity.toLocaleString(language), data.unit);
      const details = joined(", ", data.role, amount, process && lookups.label("processes", process.code));
      const kind = t(`links.kinds.${linkKind.parse(data.kind)}`);
      return t(`log.${entry.event}`, { kind, name: joined(" ", data.name, details && `(${details})`) });
    }
    case "centre.opened":
    case "centre.edited":
    case "centre.ended":
      return t(`log.${entry.event}`, { kind: lookups.label("centre-kinds", text("kind")), name: data.name });
    case "occupancy.reported": {
      const centre = context.incident.centres.find(({ id }) => id === data.centreId);
      const { occupancy, capacity } = data;
      if (before) return t("log.count.corrected", { kind: centre?.name, was: before.occupancy, value: occupancy });
      return centre?.startedAt === entry.observedAt && occupancy === 0
        ? undefined
        : t("log.occupancy", { name: centre?.name, occupancy, capacity });
    }
    case "weather.reported":
      return `${t("weather.title")}: ${describeWeather(weather.parse(data), t, language)}`;
    case "note.written": {
      const worker = context.incident.links.find(({ userId }) => userId && userId === data.userId)?.name;
      const heading =
        data.kind === "decision"
          ? joined(", ", t("notes.kinds.decision"), teamNameOf(lookups, text("team") || null))
          : data.kind === "work" && joined(", ", t("notes.kinds.work"), worker);
      return joined(": ", heading, text("text") || t("notes.private"));
    }
    case "briefing.written":
      return t("log.briefing", { part: titleOfPart(briefing.pick({ part: true, partner: true }).parse(data), t) });
    case "drawing.added":
    case "drawing.edited":
    case "drawing.removed":
    case "drawing.restored": {
      const verb = (
        {
          "drawing.added": "added",
          "drawing.edited": "edited",
          "drawing.removed": "removed",
          "drawing.restored": "restored",
        } as const
      )[entry.event];
      const line =
        data.type === BLOCKED_ROAD
          ? t(`log.closure.${verb}`)
          : t(`log.drawing.${verb}`, { type: lookups.label("drawing-types", text("type")) });
      return joined(": ", line, data.label);
    }
    default:
      return undefined;
  }
}

function describeParticulars(before: unknown, after: unknown, { t, lookups, language }: LogContext): string {
  const changes = lookups.lists["disaster-fields"].flatMap((field) => {
    const was = Object(before)[field.code];
    const is = Object(after)[field.code];
    return was === is ? [] : `${lookups.labelOf(field)}: ${describeParticular(field, is, lookups, t, language) || "–"}`;
  });
  return changes.join("; ");
}
