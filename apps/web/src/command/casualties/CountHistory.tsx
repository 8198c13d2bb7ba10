import type { Count } from "@gripboard/contract";
import { standingCounts } from "@gripboard/temporal";
import { Checkbox } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { Chart } from "../../ui/Chart.tsx";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { Opener } from "../../ui/Opener.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { useFields } from "../../ui/useFields.ts";
import { useBoard } from "../board.ts";
import { dotted, Hint, Row, Rows, Section } from "../Section.tsx";
import { useSpan } from "../useSpan.ts";
import css from "./casualties.module.css";

/** Every report of one kind. One that was corrected stays in the list, struck through. */
export function CountHistory({ kind }: { kind: string }) {
  const { t, i18n } = useTranslation();
  const { moment } = useTimeFormat();
  const { incident, mayDispatch } = useBoard();
  const name = useLookups().label("count-kinds", kind);
  const samples = incident.countHistory.filter((sample) => sample.kind === kind);
  const reports = standingCounts(samples);
  const listed = samples.toSorted((a, b) => b.observedAt.localeCompare(a.observedAt) || b.id - a.id);

  return (
    <Section title={t("counts.overTime", { kind: name })}>
      {reports.length > 0 && <CountChart name={name} reports={reports} />}
      <Rows empty={t("counts.none")}>
        {listed.flatMap((sample, index) => {
          if (sample.value === null) return [];
          const above = listed[index - 1];
          const correction = above?.observedAt === sample.observedAt ? above : undefined;
          const figure = sample.value.toLocaleString(i18n.language);
          const undone =
            correction &&
            t(correction.value === null ? "counts.withdrawnBy" : "counts.correctedBy", {
              name: correction.author,
              time: moment(correction.recordedAt),
            });
          return (
            <Row
              key={sample.id}
              title={correction ? <s>{figure}</s> : figure}
              aside={undone || dotted(sample.source, sample.author, moment(sample.observedAt))}
              past={Boolean(correction)}
            >
              {mayDispatch && !correction && (
                <Opener
                  label={t("counts.correct")}
                  title={`${t("counts.correct")}: ${name}, ${moment(sample.observedAt)}`}
                  variant="subtle"
                >
                  {(close) => <Correction sample={sample} onClose={close} />}
                </Opener>
              )}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}

function CountChart({ name, reports }: { name: string; reports: (Count & { value: number })[] }) {
  const { t, i18n } = useTranslation();
  const { endMs, ...span } = useSpan(reports.map(({ observedAt }) => observedAt));
  const points = reports.map(({ observedAt, value }) => ({ at: new Date(observedAt), value }));
  const since = points.slice(-1).flatMap((last) => [last, { ...last, at: new Date(endMs) }]);
  const [line, highest] = [
    { x: "at", y: "value", stroke: "var(--accent)" },
    Math.max(4, ...reports.map(({ value }) => value)),
  ];
  return (
    <>
      <Chart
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
      <p className={css.legend}>
        {(
          [
            ["●", "reported"],
            ["– –", "estimated"],
            ["···", "lastKnown"],
          ] as const
        ).map(([sign, meaning]) => (
          <span key={meaning}>
            <i aria-hidden="true">{sign}</i> {t(`counts.${meaning}`)}
          </span>
        ))}
      </p>
    </>
  );
}

function Correction({ sample: { id, kind, value, source, observedAt }, onClose }: { sample: Count; onClose(): void }) {
  const { t } = useTranslation();
  const { params } = useBoard();
  const { values, choice, update, done } = useFields(`correction ${id}`, { value, withdraws: false }, onClose);
  return (
    <CommandForm
      route="reportCounts"
      when={false}
      request={() => ({
        params,
        body: { values: { [kind]: values.withdraws ? null : values.value }, source, observedAt },
      })}
      onDone={done}
    >
      <NumberField
        label={t("counts.rightFigure")}
        {...choice("value")}
        allowDecimal={false}
        disabled={values.withdraws}
        required
        data-autofocus
      />
      <Checkbox
        label={t("counts.withdrawReport")}
        checked={values.withdraws}
        onChange={({ target }) => update({ withdraws: target.checked })}
      />
      <Hint>{t("counts.correctionHint")}</Hint>
    </CommandForm>
  );
}
