import type { Instant, WholeIncident } from "@gripboard/contract";
import { groupBy, lastMessages, writtenPictureOf } from "@gripboard/contract";
import { withoutSuperseded } from "@gripboard/temporal";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { joinDetails } from "../../ui/format.ts";
import { titleOfPart } from "../incidents/title-of-part.ts";
import { decisionsOf, teamNameOf } from "./meetings.tsx";

export type Development = { key: string; at: Instant; text: string };

/** What a command team must know of the period after `since`, the newest first. A figure is listed once, with what it was. */
export function useDevelopments(incident: WholeIncident, since: Instant): Development[] {
  const { t } = useTranslation();
  const lookups = useLookups();
  const found: Development[] = [];
  function add(key: string, at: Instant | null | undefined, text: string): void {
    if (at && at > since) found.push({ key, at, text });
  }

  for (const { id, observedAt, gripLevel, disasterType, reason } of incident.classifications) {
    const type = lookups.disasterLabel(disasterType);
    add(
      `level ${id}`,
      observedAt,
      gripLevel === null ? t("log.disasterType", { type, reason }) : t("log.grip", { level: gripLevel, reason }),
    );
  }
  for (const [kind, reports] of groupBy(incident.countHistory, (count) => count.kind)) {
    const known = withoutSuperseded(reports).filter(({ value }) => value !== null);
    const [was, now] = [known.findLast(({ observedAt }) => observedAt <= since)?.value, known.at(-1)];
    const figure = `${lookups.label("count-kinds", kind)}: ${now?.value}`;
    if (now?.value !== was)
      add(`count ${kind}`, now?.observedAt, joinDetails(figure, was !== undefined && t("counts.was", { value: was })));
  }
  for (const briefing of writtenPictureOf(incident))
    add(`picture ${briefing.id}`, briefing.observedAt, t("log.briefing", { part: titleOfPart(briefing, t) }));
  for (const [kind, versions] of groupBy(incident.areaHistory, (area) => area.kind))
    add(`area ${kind}`, versions.at(-1)?.observedAt, t("meetings.areaChanged", { area: t(`areas.kinds.${kind}`) }));
  for (const { id, observedAt, text, team } of decisionsOf(incident))
    add(
      `decision ${id}`,
      observedAt,
      `${joinDetails(t("notes.kinds.decision"), teamNameOf(lookups, team))}: ${text || t("notes.private")}`,
    );
  for (const { id, observedAt, type, areaName, headline } of lastMessages(incident.alerts))
    add(`alert ${id}`, observedAt, t(`alerts.log.${type}`, { area: areaName, headline }));
  for (const { id, stateAt, state, what } of incident.requests)
    add(`request ${id}`, stateAt, `${t(`requests.states.${state}`)}: ${what}`);
  for (const { id, startedAt, kind, name } of incident.centres)
    add(`centre ${id}`, startedAt, t("log.centre.opened", { kind: lookups.label("centre-kinds", kind), name }));
  return found.sort((a, b) => b.at.localeCompare(a.at));
}
