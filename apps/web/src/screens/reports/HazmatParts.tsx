import { alertsInForce, currentPlumes } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { describeRelease } from "../../features/hazmat/describe-release.ts";
import { headlineOf } from "../../features/hazmat/headline.ts";
import { describeResults, levelName, verdictOf } from "../../features/hazmat/readings.ts";
import { describeSubstance, describeThresholds } from "../../features/hazmat/substances.ts";
import { useHazmat } from "../../features/hazmat/useHazmat.ts";
import { useBoard } from "../../features/incidents/board.ts";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { dotted, formatDistance } from "../../ui/format.ts";
import { SignMark } from "../../ui/marks.tsx";
import { READING_LOOKS } from "../../ui/symbols.ts";
import { useReportTime } from "./parts.tsx";
import { Part, TablePart } from "./Sheet.tsx";

const LATEST_READINGS = 10;

/** The hazmat sections of a report. With `current`, it shows only the latest readings and the alerts in force. */
export function HazmatParts({ current }: { current?: boolean }) {
  const { t, i18n } = useTranslation();
  const { incident } = useBoard();
  const { describeSpot } = useHazmat();
  const words = useLookups();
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
        <Part key={plume.id} title={`${t("hazmat.plume.title")}: ${plume.label} (${when(plume.observedAt)})`} whole>
          <p>{describeRelease(plume, t, language)}</p>
          <p>
            <b>
              {dotted(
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
              {dotted(describeSubstance(plume.substance, language), describeThresholds(plume.substance, t, language))}
            </p>
          )}
          {plume.release && (
            <p>
              {[...plume.caveats.map((caveat) => t(`hazmat.caveats.${caveat}`)), t("hazmat.plume.limits")].join(" ")}
            </p>
          )}
        </Part>
      ))}
      <TablePart
        title={t("hazmat.tasks.title")}
        columns={[t("fields.when"), t("fields.team"), t("hazmat.tasks.where"), t("hazmat.fit.measuredPpm")]}
        rows={readings.map((task) => [
          when(task.completedAt),
          task.callSign,
          describeSpot(task.measuredLocation ?? task.location),
          <span key="results">
            <SignMark look={READING_LOOKS[verdictOf(task)]} label={t(`hazmat.verdicts.${verdictOf(task)}`)} />{" "}
            {describeResults(task, words, t, language)}
          </span>,
        ])}
      />
      <TablePart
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
