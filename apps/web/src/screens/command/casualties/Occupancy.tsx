import type { Centre, Occupancy } from "@gripboard/contract";
import { Group } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { OccupancyLabel } from "../../../features/incidents/OccupancyLabel.tsx";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Collapsible, Row, Rows } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

const LATEST_SHOWN = 5;

type Figures = { occupancy: number | null; capacity: number | null };

/** Reports a new occupancy after the `last` one, or corrects that one. */
export function OccupancyForm({ last, corrects, onClose }: { last: Occupancy; corrects?: boolean; onClose(): void }) {
  const { t } = useTranslation();
  const name = corrects ? `occupancy correction ${last.centreId} ${last.observedAt}` : `occupancy ${last.centreId}`;
  const form = useForm<Figures>(
    name,
    { occupancy: last.occupancy, capacity: last.capacity },
    { isEdit: true, onDone: onClose },
  );
  // A new report starts empty, so that the old figure is never reported again as if it were new.
  const occupancy = corrects ? form.values.occupancy : (form.touched.occupancy ?? null);
  const body = { occupancy: occupancy ?? 0, capacity: form.edits.capacity ?? undefined };
  return (
    <CommandForm
      form={form}
      route="reportOccupancy"
      timeLabel={corrects ? false : undefined}
      request={(typedAt) => ({
        params: { id: last.centreId },
        body: { ...body, observedAt: corrects ? last.observedAt : typedAt },
      })}
    >
      <Group grow gap="xs" align="start">
        <NumberField
          label={t("centres.occupancy")}
          placeholder={t("counts.was", { value: last.occupancy })}
          {...form.choice("occupancy")}
          value={occupancy}
          whole
          required
          data-autofocus
        />
        <NumberField label={t("centres.capacity")} {...form.choice("capacity")} whole />
      </Group>
    </CommandForm>
  );
}

export function OccupancyHistory({ centre, reports }: { centre: Centre; reports: Occupancy[] }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { mayDispatch } = useIncidentContext();
  const rows = reports.toReversed().map((report) => (
    <Row
      key={report.observedAt}
      title={<OccupancyLabel of={report} />}
      aside={joinDetails(report.author, compactTime(report.observedAt))}
    >
      {mayDispatch && (
        <DialogButton
          label={t("counts.correct")}
          title={`${t("counts.correct")}: ${centre.name}, ${compactTime(report.observedAt)}`}
          variant="subtle"
        >
          {(close) => <OccupancyForm last={report} corrects onClose={close} />}
        </DialogButton>
      )}
    </Row>
  ));
  return (
    <>
      <Rows>{rows.slice(0, LATEST_SHOWN)}</Rows>
      {rows.length > LATEST_SHOWN && (
        <Collapsible title={t("centres.earlier", { count: rows.length - LATEST_SHOWN })}>
          <Rows>{rows.slice(LATEST_SHOWN)}</Rows>
        </Collapsible>
      )}
    </>
  );
}
