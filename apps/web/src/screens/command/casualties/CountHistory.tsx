import type { Count } from "@gripboard/contract";
import { effectiveCounts } from "@gripboard/temporal";
import { Checkbox } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { CountChart, CountLegend } from "../../../features/incidents/CountChart.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

/** Lists every report of one kind of count. Corrected reports stay in the list, struck through. */
export function CountHistory({ kind }: { kind: string }) {
  const { t, i18n } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, mayDispatch } = useIncidentContext();
  const name = useLookups().label("count-kinds", kind);
  const samples = incident.countHistory.filter((sample) => sample.kind === kind);
  const reports = effectiveCounts(samples);
  const listed = samples.toSorted((a, b) => b.observedAt.localeCompare(a.observedAt) || b.id - a.id);

  return (
    <Section title={t("counts.overTime", { kind: name })}>
      {reports.length > 0 && <CountChart name={name} reports={reports} />}
      {reports.length > 0 && <CountLegend />}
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
              time: compactTime(correction.recordedAt),
            });
          return (
            <Row
              key={sample.id}
              title={correction ? <s>{figure}</s> : figure}
              aside={undone || joinDetails(sample.source, sample.author, compactTime(sample.observedAt))}
              past={Boolean(correction)}
            >
              {mayDispatch && !correction && (
                <DialogButton
                  label={t("counts.correct")}
                  title={`${t("counts.correct")}: ${name}, ${compactTime(sample.observedAt)}`}
                  variant="subtle"
                >
                  {(close) => <Correction sample={sample} onClose={close} />}
                </DialogButton>
              )}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}

function Correction({ sample: { id, kind, value, source, observedAt }, onClose }: { sample: Count; onClose(): void }) {
  const { t } = useTranslation();
  const { params } = useIncidentContext();
  const form = useForm(`correction ${id}`, { value, withdraws: false }, { isEdit: true, onDone: onClose });
  const { values, choice, update } = form;
  return (
    <CommandForm
      route="reportCounts"
      timeLabel={false}
      request={() => ({
        params,
        body: { values: { [kind]: values.withdraws ? null : values.value }, source, observedAt },
      })}
      form={form}
    >
      <NumberField
        label={t("counts.rightFigure")}
        {...choice("value")}
        whole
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
