import { type Grouping, RESPONSE_STEPS, type ResponseFigures, type ResponseOf } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { dateLocaleOf } from "../../../language/catalogue.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { DataTable } from "../../../ui/DataTable.tsx";
import { ExportButtons } from "../../../ui/ExportButtons.tsx";
import { formatDuration, joinDetails } from "../../../ui/format.ts";
import { Empty, Loaded } from "../../../ui/Loaded.tsx";
import { Hint, Section } from "../../../ui/Section.tsx";
import css from "../styles/analysis.module.css";
import { Filters } from "./Filters.tsx";
import { useFilter } from "./filter.ts";
import { type Group, GroupCharts } from "./GroupCharts.tsx";
import { NormMap } from "./NormMap.tsx";

const durationOf = (seconds: number | null) => (seconds === null ? "–" : formatDuration(seconds));

/** The share is rounded down, so that 100% means that every call met its norm. */
const shareOf = ({ judged, withinNorm }: ResponseFigures) =>
  judged === 0 ? "–" : `${Math.floor((100 * withinNorm) / judged)}%`;

export function ResponseTimes() {
  const { t } = useTranslation();
  const filter = useFilter();
  const query = useRead("getResponseTimes", { query: filter.query }, { keepPrevious: true });
  return (
    <div className={css.times}>
      <Filters filter={filter} districts={query.data?.districts ?? []} />
      <div className={css.figures} style={{ opacity: query.isPlaceholderData ? 0.5 : 1 }}>
        <Loaded query={query}>
          {(data) =>
            data.overall.calls + data.phone.calls === 0 ? (
              <Empty>{t("times.none")}</Empty>
            ) : (
              <Statistics data={data} by={filter.query.by} />
            )
          }
        </Loaded>
      </div>
      <NormMap cells={query.data?.cells ?? []} />
    </div>
  );
}

function useGroupName(by: Grouping): (key: string | null) => string {
  const { t, i18n } = useTranslation();
  const { label } = useLookups();
  return (key) => {
    if (key === null) return t("counts.unknown");
    if (by === "service") return label("services", key) || key;
    if (by === "hour") return `${key}:00`;
    if (by === "priority" || by === "district" || Number.isNaN(Date.parse(key))) return key;
    const options = {
      timeZone: "UTC",
      day: by === "month" ? undefined : "numeric",
      month: "short",
      year: "numeric",
    } as const;
    return new Date(key).toLocaleDateString(dateLocaleOf(i18n.language), options);
  };
}

function Statistics({
  data: { overall, phone, groups: all },
  by,
}: {
  data: ResponseOf<"getResponseTimes">;
  by: Grouping;
}) {
  const { t, i18n } = useTranslation();
  const nameOf = useGroupName(by);
  const groups: Group[] = all.map((group) => ({ ...group, name: nameOf(group.key) }));
  const formatNumber = (count: number) => count.toLocaleString(i18n.language);
  const exported = groups.map(({ key, calls, judged, withinNorm, ...steps }) => {
    const spreads = RESPONSE_STEPS.flatMap((step) => {
      const name = step === "turnOut" ? "turn_out" : step;
      return [
        [`${name}_median_s`, steps[step].medianSeconds],
        [`${name}_p90_s`, steps[step].p90Seconds],
      ];
    });
    return { values: { [by]: key, calls, ...Object.fromEntries(spreads), with_norm: judged, within_norm: withinNorm } };
  });
  return (
    <>
      <dl className={css.tiles}>
        <Tile
          label={t("times.calls")}
          value={formatNumber(overall.calls)}
          note={t("times.arrived", { arrived: formatNumber(overall.total.count) })}
        />
        {RESPONSE_STEPS.map((step) => (
          <Tile
            key={step}
            label={t(`times.steps.${step}`)}
            value={durationOf(overall[step].medianSeconds)}
            note={t("times.p90", { time: durationOf(overall[step].p90Seconds) })}
          />
        ))}
        <Tile
          label={t("times.withinNorm")}
          value={shareOf(overall)}
          note={t("times.ofJudged", { within: formatNumber(overall.withinNorm), judged: formatNumber(overall.judged) })}
        />
      </dl>
      {phone.calls > 0 && (
        <Text size="sm" className="figures">
          {t("times.answer")}: <b>{durationOf(phone.answer.medianSeconds)}</b> ·{" "}
          {joinDetails(
            t("times.p90", { time: durationOf(phone.answer.p90Seconds) }),
            t("times.abandoned", { abandoned: formatNumber(phone.abandoned), calls: formatNumber(phone.calls) }),
          )}
        </Text>
      )}
      <GroupCharts groups={groups} by={by} />
      <Section
        title={t("times.table")}
        tools={<ExportButtons name="response-times" rows={exported} formats={["csv"]} />}
      >
        <DataTable
          dense
          rows={groups}
          keyOf={({ key }) => key ?? ""}
          empty=""
          columns={[
            { label: t(`times.groupings.${by}`), cell: ({ name }) => name },
            { label: t("times.calls"), right: true, cell: ({ calls }) => formatNumber(calls) },
            ...RESPONSE_STEPS.map((step) => ({
              label: t(`times.steps.${step}`),
              right: true,
              cell: ({ [step]: { count, medianSeconds, p90Seconds } }: Group) => (
                <span className="figures">
                  {count ? `${durationOf(medianSeconds)} / ${durationOf(p90Seconds)}` : "–"}
                </span>
              ),
            })),
            { label: t("times.withinNorm"), right: true, cell: shareOf },
          ]}
        />
        <Hint>
          {t("times.method")} {phone.calls > 0 && t("times.answerMethod")}
        </Hint>
      </Section>
    </>
  );
}

const Tile = ({ label, value, note }: Record<"label" | "value" | "note", string>) => (
  <div>
    <dt>{label}</dt>
    <dd>
      <b className="figures">{value}</b> {note}
    </dd>
  </div>
);
