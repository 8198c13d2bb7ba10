import type { Count } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { TimeChart } from "../../ui/Chart.tsx";
import { Legend } from "../../ui/Legend.tsx";
import { useChartRange } from "./useChartRange.ts";

export function CountChart({ name, reports }: { name: string; reports: (Count & { value: number })[] }) {
  const { t, i18n } = useTranslation();
  const { endMs, ...span } = useChartRange(reports.map(({ observedAt }) => observedAt));
  const points = reports.map(({ observedAt, value }) => ({ at: new Date(observedAt), value }));
  const since = points.slice(-1).flatMap((last) => [last, { ...last, at: new Date(endMs) }]);
  const line = { x: "at", y: "value", stroke: "var(--accent)" };
  const highest = Math.max(4, ...reports.map(({ value }) => value));
  return (
    <TimeChart
      {...span}
      label={t("counts.overTime", { kind: name })}
      heightRem={9}
      draw={(plot, remPx) => ({
        marginLeft: 3 * remPx,
        marginTop: remPx / 2,
        y: {
          domain: [0, highest],
          nice: 4,
          ticks: 4,
          grid: true,
          label: null,
          tickFormat: (value: number) => value.toLocaleString(i18n.language),
        },
        marks: [
          plot.line(points, { ...line, strokeDasharray: "5 4" }),
          plot.line(since, { ...line, strokeDasharray: "1 5", strokeWidth: 2 }),
          plot.dot(points, { ...line, fill: "var(--accent)", r: 4 }),
        ],
      })}
    />
  );
}

export function CountLegend() {
  const { t } = useTranslation();
  return (
    <Legend
      items={[
        { sign: "●", label: t("counts.reported") },
        { sign: "– –", label: t("counts.estimated") },
        { sign: "···", label: t("counts.lastKnown") },
      ]}
    />
  );
}
