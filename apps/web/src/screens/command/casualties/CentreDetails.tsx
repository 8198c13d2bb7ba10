import type { Centre, Occupancy } from "@gripboard/contract";
import { Button, Group, Switch, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useChartRange } from "../../../features/incidents/useChartRange.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { TimeChart } from "../../../ui/Chart.tsx";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Legend } from "../../../ui/Legend.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { EndButton } from "../controls/EndButton.tsx";
import { startTool } from "../state/tools.ts";
import { OccupancyHistory } from "./Occupancy.tsx";

export function CentreDetails({ centre, reports }: { centre: Centre; reports: Occupancy[] }) {
  const { t } = useTranslation();
  const { mayCoordinate } = useIncidentContext();
  const { id, name, endedAt, followsRegister } = centre;
  const edit = useCommand("editCentre");
  const { endMs, ...span } = useChartRange(reports.map(({ observedAt }) => observedAt));
  const points = reports.map(({ observedAt, occupancy, capacity }) => ({
    at: new Date(observedAt),
    occupancy,
    capacity,
  }));
  const extendedToEnd = [...points, ...points.slice(-1).map((last) => ({ ...last, at: new Date(endedAt ?? endMs) }))];
  return (
    <li>
      <TimeChart
        {...span}
        label={`${t("centres.occupancy")}: ${name}`}
        heightRem={7}
        draw={(plot, remPx) => ({
          marginLeft: 3 * remPx,
          marginTop: remPx / 2,
          y: { zero: true, nice: 3, ticks: 3, grid: true, label: null },
          marks: [
            plot.line(extendedToEnd, {
              x: "at",
              y: "capacity",
              curve: "step-after",
              stroke: "var(--danger)",
              strokeDasharray: "5 4",
            }),
            plot.line(extendedToEnd, { x: "at", y: "occupancy", curve: "step-after", stroke: "var(--accent)" }),
            plot.dot(points, { x: "at", y: "occupancy", fill: "var(--accent)", r: 3.5 }),
          ],
        })}
      />
      <Group gap={4} pb={6}>
        <Legend
          items={[
            { sign: "●", label: t("centres.occupancy") },
            { sign: "– –", label: t("centres.capacity"), colour: "var(--danger)" },
          ]}
        />
        {mayCoordinate && !endedAt && (
          <>
            <DialogButton label={t("centres.rename")} title={`${t("centres.rename")}: ${name}`} variant="subtle">
              {(close) => <NameForm centre={centre} onClose={close} />}
            </DialogButton>
            <Button
              size="compact-sm"
              variant="subtle"
              onClick={() => startTool({ make: "moved-centre", id, title: name, mode: "point" })}
            >
              {t("drawings.move")}
            </Button>
            <EndButton route="closeCentre" id={id} label={t("centres.close")} name={name} />
            <Switch
              size="xs"
              label={t("fields.followsRegister")}
              checked={followsRegister}
              onChange={({ target }) => edit.send({ params: { id }, body: { followsRegister: target.checked } })}
            />
          </>
        )}
      </Group>
      <OccupancyHistory centre={centre} reports={reports} />
    </li>
  );
}

function NameForm({ centre: { id, name }, onClose }: { centre: Centre; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(`centre name ${id}`, { name }, { isEdit: true, onDone: onClose });
  const { values, text } = form;
  return (
    <CommandForm route="editCentre" timeLabel={false} request={() => ({ params: { id }, body: values })} form={form}>
      <TextInput label={t("fields.name")} {...text("name")} maxLength={200} required data-autofocus />
    </CommandForm>
  );
}
