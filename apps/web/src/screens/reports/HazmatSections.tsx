import { alertsInForce, currentPlumes } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { describeRelease } from "../../features/hazmat/describe-release.ts";
import { headlineOf } from "../../features/hazmat/headline.ts";
import { describeResults, levelName, verdictOf } from "../../features/hazmat/readings.ts";
import { describeSubstance, describeThresholds } from "../../features/hazmat/substances.ts";
import { useHazmat } from "../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { ReadingBadge } from "../../ui/badges.tsx";
import { formatDistance, joinDetails } from "../../ui/format.ts";
import { READING_STYLES } from "../../ui/symbols.ts";
import { ReportSection, TableSection } from "./ReportSheet.tsx";
import { useReportTime } from "./sections.tsx";

const LATEST_READINGS = 10;

/** The hazmat sections of a report. With `current`, it shows only the latest readings and the alerts in force. */
export function HazmatSections({ current }: { current?: boolean }) {
  const { t, i18n } = useTranslation();
  const { incident } = useIncidentContext();
  const { describeFromSource } = useHazmat();
  const lookups = useLookups();
  const when = useReportTime();
  const nowMs = useNow(60);
  const { language } = i18n;
  const readings = incident.measurements
    .filter(({ completedAt, discarded }) => completedAt && !discarded)
    .sort((a, b) => String(a.completedAt).localeCompare(String(b.completedAt)))
    .slice(current ? -LATEST_READINGS : 0);
  return (
    <>
      {currentPlumes(incident.plumeHistory).map((plume) => (
        <ReportSection
          key={plume.id}
          title={`${t("hazmat.plume.title")}: ${plume.label} (${when(plume.observedAt)})`}
          keepTogether
        >
          <p>{describeRelease(plume, t, language)}</p>
          <p>
            <b>
              {joinDetails(
                ...plume.contours.map(
                  ({ level, reachM }) =>
                    reachM &&
                    `${levelName(level, t)} ${t("hazmat.contour.reach", { distance: formatDistance(reachM, language) })}`,
                ),
              )}
            </b>
          </p>
          {plume.substance && (
            <p>
              {joinDetails(
                describeSubstance(plume.substance, language),
                describeThresholds(plume.substance, t, language),
              )}
            </p>
          )}
          {plume.release && (
            <p>
              {[...plume.caveats.map((caveat) => t(`hazmat.caveats.${caveat}`)), t("hazmat.plume.limits")].join(" ")}
            </p>
          )}
        </ReportSection>
      ))}
      <TableSection
        title={t("hazmat.tasks.title")}
        columns={[t("fields.when"), t("fields.team"), t("hazmat.tasks.where"), t("hazmat.fit.measuredPpm")]}
        rows={readings.map((task) => [
          when(task.completedAt),
          task.callSign,
          describeFromSource(task.measuredLocation ?? task.location),
          <span key="results">
            <ReadingBadge
              appearance={READING_STYLES[verdictOf(task)]}
              label={t(`hazmat.verdicts.${verdictOf(task)}`)}
            />{" "}
            {describeResults(task, lookups, t, language)}
          </span>,
        ])}
      />
      <TableSection
        title={t("alerts.title")}
        columns={[t("fields.when"), t("alerts.area"), t("alerts.response")]}
        rows={(current ? alertsInForce(incident.alerts, nowMs) : incident.alerts).map((alert) => [
          t(`alerts.types.${alert.type}`, { time: when(alert.observedAt) }),
          alert.areaName,
          headlineOf(alert, language),
        ])}
      />
    </>
  );
}
