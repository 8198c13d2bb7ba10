import { areaKind, latestWith, writtenPictureOf } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { teamNameOf } from "../../features/coordination/meetings.tsx";
import { AreaSummary } from "../../features/incidents/AreaSummary.tsx";
import { classificationHistory } from "../../features/incidents/classification-history.ts";
import { describeParticular } from "../../features/incidents/describe-particular.ts";
import { describeWeather, READINGS } from "../../features/incidents/describe-weather.ts";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { titleOfPart } from "../../features/incidents/title-of-part.ts";
import { useIncidentResources } from "../../features/incidents/useIncidentResources.ts";
import { useLive, useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { Facts } from "../../ui/Facts.tsx";
import { joinDetails } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { CoordinationSections } from "./CoordinationSections.tsx";
import { HazmatSections } from "./HazmatSections.tsx";
import { ReportMap } from "./ReportMap.tsx";
import { ReportSection, ReportSheet, TableSection } from "./ReportSheet.tsx";
import { Centres, CommandTeams, Counts, Photos, Processes, useReportTime } from "./sections.tsx";

const DECISIONS_SHOWN = 8;

export function SituationReport() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { dayAndTime } = useTimeFormat();
  const when = useReportTime();
  const { incident } = useIncidentContext();
  const asKnown = useLive(({ frame }) => frame?.asKnown);
  const { teamIds } = useIncidentResources();
  const teams = [...useWorld().team.values()]
    .filter(({ id }) => teamIds.has(id))
    .sort((a, b) => a.callSign.localeCompare(b.callSign));
  const decisions = incident.notes
    .filter(({ kind, text }) => kind === "decision" && text)
    .sort((a, b) => a.observedAt.localeCompare(b.observedAt));
  const written = writtenPictureOf(incident);

  return (
    <ReportSheet
      kind={t("reports.situation")}
      subtitle={joinDetails(dayAndTime(useNow(60)), asKnown && t("replay.modes.known").toLowerCase())}
    >
      <Summary />
      <Counts />
      {written.map(({ id, text, observedAt, ...part }) => (
        <ReportSection key={id} title={`${titleOfPart(part, t)} (${when(observedAt)})`}>
          <p className="typed">{text}</p>
        </ReportSection>
      ))}
      <ReportMap />
      {areaKind.options.map((kind) => {
        const geometry = incident.areas[kind];
        return (
          geometry && (
            <ReportSection key={kind} title={t(`areas.kinds.${kind}`)} keepTogether>
              <AreaSummary geometry={geometry} />
            </ReportSection>
          )
        );
      })}
      <HazmatSections current />
      <TableSection
        title={t(decisions.length > DECISIONS_SHOWN ? "reports.lastDecisions" : "log.filters.decisions")}
        columns={[t("fields.when"), t("notes.kinds.decision"), t("reports.by")]}
        rows={decisions
          .slice(-DECISIONS_SHOWN)
          .map(({ observedAt, text, author, team }) => [when(observedAt), text, teamNameOf(lookups, team) || author])}
      />
      <CoordinationSections current />
      <CommandTeams current />
      <Processes current />
      <TableSection
        title={t("shell.teams")}
        columns={[
          t("fields.callSign"),
          t("fields.teamType"),
          t("fields.memberCount"),
          t("fields.state"),
          t("analysis.from"),
        ]}
        rows={teams.map(({ callSign, type, memberCount, status, statusAt }) => [
          callSign,
          lookups.label("team-types", type),
          memberCount,
          t(`status.${status}`),
          when(statusAt),
        ])}
      />
      <Centres current />
      <Photos current />
    </ReportSheet>
  );
}

export function Summary() {
  const { t, i18n } = useTranslation();
  const lookups = useLookups();
  const { dayAndTime } = useTimeFormat();
  const when = useReportTime();
  const { incident } = useIncidentContext();
  const { startedAt, closedAt, scale, escalationRisk, description, hazards, particulars, weatherHistory } = incident;
  const [grip] = classificationHistory(incident, "gripLevel");
  const [report] = weatherHistory;
  const weather = report && {
    ...report,
    shift: null,
    ...Object.fromEntries(READINGS.map((reading) => [reading, latestWith(weatherHistory, reading)?.[reading] ?? null])),
  };
  return (
    <ReportSection title={t("command.tabs.overview")}>
      <Facts
        facts={[
          [t("incident.started"), dayAndTime(startedAt)],
          [t("analysis.closed"), closedAt && dayAndTime(closedAt)],
          [
            t("grip.title"),
            grip &&
              `${lookups.label("grip-levels", String(grip.gripLevel))}, ${t("common.since", { time: when(grip.observedAt) })}. ${grip.reason}`,
          ],
          [t("fields.scale"), lookups.label("scales", scale)],
          [t("fields.escalationRisk"), escalationRisk],
          [t("fields.description"), description],
          [t("facts.hazards"), hazards],
          ...lookups.lists["disaster-fields"].map((field): [string, string] => [
            lookups.labelOf(field),
            describeParticular(field, particulars[field.code], lookups, t, i18n.language),
          ]),
          [t("weather.title"), weather && describeWeather(weather, t, i18n.language)],
        ]}
      />
    </ReportSection>
  );
}
