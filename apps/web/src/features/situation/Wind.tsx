import { latestWith } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Age, useTimeFormat } from "../../ui/time.tsx";
import { describeWind } from "../incidents/describe-weather.ts";
import { useIncidentContext } from "../incidents/incident-context.ts";
import { useWindShift } from "../incidents/WindShiftNotice.tsx";

/** The arrow points downwind, where the smoke goes. North is up, as on the map. */
export function Wind({ className }: { className: string | undefined }) {
  const { t, i18n } = useTranslation();
  const { weatherHistory } = useIncidentContext().incident;
  const report = latestWith(weatherHistory, "windFromDeg");
  const shift = useWindShift();
  const { compactTime } = useTimeFormat();
  if (!report) return null;
  const windMPerS = latestWith(weatherHistory, "windMPerS")?.windMPerS ?? null;
  return (
    <div className={className}>
      <svg viewBox="-12 -12 24 24" width="3em" height="3em" aria-hidden="true">
        <circle r="11.4" fill="none" stroke="currentColor" strokeOpacity="0.3" strokeWidth="0.6" />
        <path
          d="M0 10L5.5 1.5H1.6V-9.5H-1.6V1.5H-5.5Z"
          fill="var(--accent)"
          transform={`rotate(${report.windFromDeg})`}
        />
      </svg>
      <div>
        <b>{describeWind({ ...report, windMPerS }, t, i18n.language)}</b>
        <Text c="dimmed" fz="0.9em">
          {report.isModel && `${t("weather.model")} · `}
          <Age of={report.observedAt} />
        </Text>
        {shift && (
          <Text c="var(--late)" fz="0.9em" fw={600}>
            {t("weather.turnsAt", {
              time: compactTime(shift.at),
              wind: describeWind({ ...shift, windMPerS: null }, t, i18n.language),
            })}
          </Text>
        )}
      </div>
    </div>
  );
}
