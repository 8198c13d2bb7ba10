import { STEPS } from "@gripboard/contract";
import { effectiveCounts, HOUR_MS } from "@gripboard/temporal";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { CountChart, CountLegend } from "../../features/incidents/CountChart.tsx";
import { classificationHistory } from "../../features/incidents/classification-history.ts";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { ProcessChart } from "../../features/incidents/ProcessChart.tsx";
import { useLog } from "../../features/log/useLog.ts";
import css from "../../features/print/print.module.css";
import { useNow } from "../../live/useNow.ts";
import { useStoredDrawings } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { GripBadge } from "../../ui/badges.tsx";
import { formatDistance, formatMinutes, joinDetails } from "../../ui/format.ts";
import { ErrorAlert, Loaded } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { CoordinationSections } from "./CoordinationSections.tsx";
import { HazmatSections } from "./HazmatSections.tsx";
import { useReportParts } from "./parts.tsx";
import { ReportMap } from "./ReportMap.tsx";
import { ReportSection, ReportSheet, TableSection } from "./ReportSheet.tsx";
import { Summary } from "./SituationReport.tsx";
import { Centres, CommandTeams, Counts, Photos, Processes, useReportTime } from "./sections.tsx";

/** These entities are left out of the report's timeline, because they are shown elsewhere in the report. */
const SHOWN_ELSEWHERE = ["assignment", "link", "occupancy", "drawing", "photo", "page", "receipt"];

export function AfterAction() {
  const { t, i18n } = useTranslation();
  const { time, dayAndTime } = useTimeFormat();
  const when = useReportTime();
  const { incident, params } = useIncidentContext();
  const { startedAt, closedAt } = incident;
  const routes = useRead("listIncidentWays", { params });
  const stored = useStoredDrawings(incident.id);
  const nowMs = useNow(60);
  const afterAction = useMemo(
    () => ({
      drawings:
        stored.data?.filter(({ removedAt }) => !removedAt || (closedAt !== null && removedAt >= closedAt)) ?? [],
      drives:
        routes.data?.items.flatMap(({ stages }) =>
          stages.flatMap(({ geometry }) => (geometry.type === "LineString" ? { geometry } : [])),
        ) ?? [],
    }),
    [stored.data, routes.data, closedAt],
  );
  const highestLevel = Math.max(
    0,
    ...classificationHistory(incident, "gripLevel").map(({ gripLevel }) => gripLevel ?? 0),
  );
  const withNames = useReportParts((parts) => parts.withNames);
  const lasted = formatMinutes((closedAt ? Date.parse(closedAt) : nowMs) - Date.parse(startedAt), t);
  const steps = STEPS.filter(({ field }) => incident.assignments.some((assignment) => assignment[field]));
  const metresOn = (id: number) => routes.data?.items.find(({ assignment }) => assignment.id === id)?.metres;
  const exactly = (instant: string | null) => instant && when(instant).replace(/\d\d:\d\d$/, time(instant));

  return (
    <ReportSheet
      kind={t("reports.afterAction")}
      gripLevel={highestLevel}
      subtitle={joinDetails(dayAndTime(startedAt), lasted, !closedAt && t("reports.interim"))}
    >
      <ErrorAlert error={routes.error ?? stored.error} />
      <Summary />
      <ReportMap afterAction={afterAction} />
      <TableSection
        title={t("reports.gripHistory")}
        columns={[t("fields.when"), t("grip.level"), t("grip.reason"), t("reports.by")]}
        rows={classificationHistory(incident, "gripLevel")
          .toReversed()
          .map(({ observedAt, gripLevel, reason, author }) => [
            when(observedAt),
            <GripBadge key="level" level={gripLevel ?? 0} />,
            reason,
            author,
          ])}
      />
      <CommandTeams />
      {incident.countHistory.length > 0 && <Counts />}
      <CountCharts />
      {incident.processes.length > 0 && (
        <ReportSection title={t("reports.processPeriods")} keepTogether>
          <ProcessChart />
        </ReportSection>
      )}
      <Processes />
      <TableSection
        title={t("reports.teamTimes")}
        columns={[
          t("fields.callSign"),
          ...steps.map(({ status }) => t(`status.${status}`)),
          t("assignment.released"),
          t("analysis.distance"),
        ]}
        rows={incident.assignments.map((assignment) => {
          const metres = metresOn(assignment.id);
          return [
            assignment.callSign,
            ...steps.map(({ field }) => exactly(assignment[field])),
            exactly(assignment.endedAt),
            metres ? formatDistance(metres, i18n.language) : "",
          ];
        })}
      />
      <Centres />
      <CoordinationSections />
      <Photos />
      <HazmatSections />
      <TableSection
        title={t("links.title")}
        columns={[t("links.kind"), t("fields.name"), t("analysis.from"), t("analysis.to")]}
        rows={incident.links
          .filter(({ processId }) => !processId)
          .map(({ kind, name, role, quantity, unit, ...link }) => [
            t(`links.kinds.${kind}`),
            joinDetails(name, role, quantity !== null && `${quantity.toLocaleString(i18n.language)} ${unit ?? ""}`),
            when(link.startedAt),
            when(link.endedAt),
          ])}
      />
      <Loaded query={useRead("getHours", { params })}>
        {({ people, departments }) => {
          const worked = (hours: number) => formatMinutes(hours * HOUR_MS, t);
          const total = [
            <b key="total">{t("times.steps.total")}</b>,
            worked(departments.reduce((sum, { hours }) => sum + hours, 0)),
          ];
          const rows = departments.map(({ name, hours }) => [name ?? t("hours.noDepartment"), worked(hours)]);
          return (
            <div className={css.charts}>
              <TableSection
                title={t("hours.byDepartment")}
                columns={[t("fields.department"), t("reports.worked")]}
                rows={rows.length > 1 ? [...rows, total] : rows}
              />
              <TableSection
                title={t("hours.byPerson")}
                columns={[t("fields.name"), t("reports.worked")]}
                rows={people.map(({ name, hours }) => [name, worked(hours)])}
              />
            </div>
          );
        }}
      </Loaded>
      <Loaded query={useLog(incident)}>
        {(lines) => (
          <TableSection
            title={t("replay.timeline")}
            columns={[t("fields.when"), t("reports.what"), t("reports.by")]}
            rows={lines
              .filter(({ entry }) => withNames || entry.entity !== "person")
              .filter(({ entry }) => !SHOWN_ELSEWHERE.includes(entry.entity))
              .reverse()
              .map(({ entry: { observedAt, entity, data, actor }, text }) => [
                <time key="time">{when(observedAt)}</time>,
                entity === "classification" || data.kind === "decision" ? <b key="text">{text}</b> : text,
                <span key="actor" className="figures">
                  {actor}
                </span>,
              ])}
          />
        )}
      </Loaded>
    </ReportSheet>
  );
}

/** Charts the counts that were reported more than once. If there are none, it charts the first two counts. */
function CountCharts() {
  const { t } = useTranslation();
  const { lists, labelOf } = useLookups();
  const { countHistory } = useIncidentContext().incident;
  const series = lists["count-kinds"]
    .map((kind) => ({
      name: labelOf(kind),
      reports: effectiveCounts(countHistory.filter((sample) => sample.kind === kind.code)),
    }))
    .filter(({ reports }) => reports.length > 0);
  const changing = series.filter(({ reports }) => reports.length > 1);
  if (series.length === 0) return null;
  return (
    <ReportSection
      title={t("counts.overTime", { kind: t("command.tabs.casualties") })}
      keepTogether={changing.length <= 4}
    >
      <CountLegend />
      <div className={css.charts}>
        {(changing.length > 0 ? changing : series.slice(0, 2)).map((each) => (
          <div key={each.name}>
            <b>{each.name}</b>
            <CountChart {...each} />
          </div>
        ))}
      </div>
    </ReportSection>
  );
}
