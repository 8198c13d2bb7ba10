import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Age } from "../../ui/time.tsx";
import { describeWind, latestWith } from "../incidents/describe-weather.ts";
import { useIncidentContext } from "../incidents/incident-context.ts";

/** The arrow points downwind, where the smoke goes. North is up, as on the map. */
export function Wind({ className }: { className: string | undefined }) {
  const { t, i18n } = useTranslation();
  const { weatherHistory } = useIncidentContext().incident;
  const report = latestWith(weatherHistory, "windFromDeg");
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
          <Age of={report.observedAt} />
        </Text>
      </div>
    </div>
  );
}
