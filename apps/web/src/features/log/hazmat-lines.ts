import type { Change } from "@gripboard/contract";
import { describeRelease } from "../hazmat/describe-release.ts";
import { headlineOf } from "../hazmat/headline.ts";
import { describeResults } from "../hazmat/readings.ts";
import type { LogContext } from "./context.ts";

/**
 * The log line for a hazmat entry. The details come from the incident, which is safe because these records are never
 * edited.
 */
export function describeHazmat(
  { event, id }: Change,
  { t, lookups, language, incident }: LogContext,
): string | undefined {
  const among = <Part extends { id: number }>(parts: Part[]) => parts.find((part) => part.id === id);
  switch (event) {
    case "template.set":
      return t("hazmat.log.template", { sectors: among(incident.templateHistory)?.marked.join(", ") || "–" });
    case "measurement.set":
    case "measurement.cancelled":
    case "measurement.completed":
    case "measurement.discarded":
    case "measurement.restored":
    case "measurement.acknowledged": {
      const task = among(incident.measurements);
      if (!task) return undefined;
      const asked = task.asked.map((code) => lookups.label("quantities", code).toLowerCase()).join(", ");
      const results = [describeResults(task, lookups, t, language), task.observations].filter(Boolean).join(" · ");
      return t(`hazmat.log.${event}`, { callSign: task.callSign, asked, results });
    }
    case "plume.made": {
      const plume = among(incident.plumeHistory);
      return plume && t("hazmat.log.plume", { label: plume.label, release: describeRelease(plume, t, language) });
    }
    case "alert.sent": {
      const alert = among(incident.alerts);
      if (!alert) return undefined;
      const headline = headlineOf(alert, language);
      return t(`alerts.log.${alert.type}`, { area: alert.areaName, headline });
    }
    default:
      return undefined;
  }
}
