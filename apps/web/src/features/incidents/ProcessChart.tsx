import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { TimeChart } from "../../ui/Chart.tsx";
import { useIncidentContext } from "./incident-context.ts";
import { useChartRange } from "./useChartRange.ts";

const ROW_REM = 1.1;
const AXIS_REM = 1.75;
const NAMES_REM = 15;

export function ProcessChart() {
  const { t } = useTranslation();
  const { lists, label } = useLookups();
  const { processes } = useIncidentContext().incident;
  const { endMs, ...span } = useChartRange(processes.map(({ startedAt }) => startedAt));
  const codes = lists.processes.map(({ code }) => code).filter((code) => processes.some((run) => run.code === code));
  // Bars have a minimum width, so that a process that has only just started is visible.
  const thinnestMs = (span.toMs - span.fromMs) / 100;
  const runs = processes.map(({ code, startedAt, endedAt }) => {
    const toMs = endedAt ? Date.parse(endedAt) : endMs;
    const fromMs = Math.min(Date.parse(startedAt), toMs - thinnestMs);
    return {
      code,
      from: new Date(fromMs),
      to: new Date(toMs),
      colour: endedAt ? "var(--mantine-color-dimmed)" : "var(--accent)",
    };
  });
  return (
    <TimeChart
      {...span}
      label={t("processes.periods")}
      heightRem={codes.length * ROW_REM + AXIS_REM}
      draw={(plot, remPx) => ({
        marginLeft: NAMES_REM * remPx,
        marginTop: 0,
        marginBottom: AXIS_REM * remPx,
        y: { type: "band", domain: codes, padding: 0.3 },
        color: { type: "identity" },
        marks: [
          plot.axisY({
            label: null,
            tickSize: 0,
            lineWidth: 19,
            textOverflow: "ellipsis",
            tickFormat: (code: string) => `${code} ${label("processes", code)}`,
          }),
          plot.barX(runs, { x1: "from", x2: "to", y: "code", fill: "colour", rx: 2 }),
        ],
      })}
    />
  );
}
