import type { Grouping, ResponseFigures } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { Chart } from "../../../ui/Chart.tsx";
import { formatDuration } from "../../../ui/format.ts";
import { Legend } from "../../../ui/Legend.tsx";
import { Section } from "../../../ui/Section.tsx";

export type Group = ResponseFigures & { key: string | null; name: string };

const COLOURS = { dispatch: "#868e96", turnOut: "#e8890c", drive: "var(--accent)" };
const PARTS = ["dispatch", "turnOut", "drive"] as const;

/** A chart shows at most this many groups, to stay readable. The table below it lists them all. */
const MAX_CATEGORIES = 16;
const MAX_PERIODS = 120;

export function GroupCharts({ groups: all, by }: { groups: Group[]; by: Grouping }) {
  const { t } = useTranslation();
  const isCategorical = by === "service" || by === "priority" || by === "district";
  const groups = isCategorical
    ? all.toSorted((a, b) => b.calls - a.calls).slice(0, MAX_CATEGORIES)
    : all.slice(-MAX_PERIODS);
  const names = groups.map(({ name }) => name);
  const hasTimes = groups.some(({ total }) => total.count > 0);
  const medians = groups.flatMap((group) =>
    PARTS.map((part) => ({ name: group.name, value: (group[part].medianSeconds ?? 0) / 60, colour: COLOURS[part] })),
  );
  const slow = groups.flatMap(({ name, total }) =>
    total.p90Seconds === null ? [] : { name, value: total.p90Seconds / 60 },
  );
  const counts = groups.flatMap(({ name, calls, judged, withinNorm }) => [
    { name, value: judged - withinNorm, colour: "var(--danger)" },
    { name, value: withinNorm, colour: "var(--good)" },
    { name, value: calls - judged, colour: COLOURS.dispatch },
  ]);

  const chart = (label: string, bars: typeof medians, dots: typeof slow, tickFormat: (value: number) => string) => (
    <Chart
      label={label}
      heightRem={isCategorical ? names.length * 1.25 + 2 : 9}
      draw={(plot, remPx) => {
        const band = { type: "band", domain: names, label: null, tickSize: 0, padding: 0.25 } as const;
        const amount = { grid: true, label: null, nice: true, ticks: 5, tickFormat };
        const dot = { symbol: "diamond", fill: "currentColor", r: 3.5 } as const;
        const every = Math.ceil(names.length / (by === "hour" ? 12 : 6));
        return isCategorical
          ? {
              marginLeft: 9 * remPx,
              marginTop: 0,
              y: band,
              x: amount,
              color: { type: "identity" },
              marks: [
                plot.barX(bars, { y: "name", x: "value", fill: "colour" }),
                plot.dot(dots, { y: "name", x: "value", ...dot }),
              ],
            }
          : {
              marginLeft: 3 * remPx,
              marginTop: remPx / 2,
              y: amount,
              color: { type: "identity" },
              x: { ...band, ticks: names.filter((_, index) => index % every === 0) },
              marks: [
                plot.barY(bars, { x: "name", y: "value", fill: "colour" }),
                plot.dot(dots, { x: "name", y: "value", ...dot }),
              ],
            };
      }}
    />
  );
  const partial =
    groups.length < all.length
      ? ` (${t(isCategorical ? "times.busiest" : "times.latest", { count: groups.length })})`
      : "";
  return (
    <>
      {hasTimes && (
        <Section title={t("times.chartTimes") + partial}>
          {chart(t("times.chartTimes"), medians, slow, (minutes) => formatDuration(minutes * 60))}
          <Legend
            items={[
              ...PARTS.map((part) => ({ sign: "■", label: t(`times.steps.${part}`), colour: COLOURS[part] })),
              { sign: "◆", label: t("times.slowest"), colour: "var(--mantine-color-text)" },
            ]}
          />
        </Section>
      )}
      <Section title={t("times.calls") + partial}>
        {chart(t("times.calls"), counts, [], (count) => (Number.isInteger(count) ? String(count) : ""))}
        <Legend
          items={[
            { sign: "■", label: t("times.missed"), colour: "var(--danger)" },
            { sign: "■", label: t("times.withinNorm"), colour: "var(--good)" },
            { sign: "■", label: t("times.unjudged"), colour: COLOURS.dispatch },
          ]}
        />
      </Section>
    </>
  );
}
