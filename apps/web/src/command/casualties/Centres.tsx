import { type Centre, isRunning, type Occupancy } from "@gripboard/contract";
import { Button, Group, Text, TextInput } from "@mantine/core";
import { Fragment, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { TimeChart } from "../../ui/Chart.tsx";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Legend } from "../../ui/Legend.tsx";
import { PlotMark } from "../../ui/marks.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { Opener } from "../../ui/Opener.tsx";
import { CENTRE_COLOUR, NEUTRAL_COLOUR } from "../../ui/symbols.ts";
import { Period } from "../../ui/time.tsx";
import { useFields } from "../../ui/useFields.ts";
import { useBoard } from "../board.ts";
import { EndButton } from "../EndButton.tsx";
import { Row, Rows, Section } from "../Section.tsx";
import { pickUp, showOnMap } from "../tools.ts";
import { useSpan } from "../useSpan.ts";
import { CentreForm } from "./CentreForm.tsx";
import { occupancyOf } from "./occupancy.ts";

export function Centres() {
  const { t } = useTranslation();
  const { label, find } = useLookups();
  const { incident, mayCoordinate, mayDispatch } = useBoard();
  const [openedId, open] = useState<number>();
  const tools = mayCoordinate && (
    <Opener label={t("centres.open")} title={t("centres.open")}>
      {(close) => <CentreForm onClose={close} />}
    </Opener>
  );
  function select({ id, location }: Centre): void {
    open(id === openedId ? undefined : id);
    showOnMap(location);
  }
  return (
    <Section title={t("centres.title")} tools={tools}>
      <Rows empty={t("centres.none")}>
        {incident.centres.map((centre) => {
          const reports = occupancyOf(incident, centre);
          const [last, isOpen] = [reports.at(-1), isRunning(centre)];
          return (
            <Fragment key={centre.id}>
              <Row
                mark={
                  <PlotMark
                    icon={`plot:${find("centre-kinds", centre.kind)?.icon}`}
                    colour={isOpen ? CENTRE_COLOUR : NEUTRAL_COLOUR}
                  />
                }
                title={centre.name}
                detail={
                  <>
                    {label("centre-kinds", centre.kind)} · <Period of={centre} />
                  </>
                }
                aside={last && isOpen && <Fullness of={last} />}
                past={!isOpen}
                selected={centre.id === openedId}
                onSelect={() => select(centre)}
              >
                {mayDispatch && isOpen && last && (
                  <Opener label={t("centres.update")} title={`${t("centres.occupancy")}: ${centre.name}`}>
                    {(close) => <OccupancyForm last={last} onClose={close} />}
                  </Opener>
                )}
              </Row>
              {centre.id === openedId && <Details centre={centre} reports={reports} />}
            </Fragment>
          );
        })}
      </Rows>
    </Section>
  );
}

export function Fullness({ of: { occupancy, capacity } }: { of: Occupancy }) {
  const { t } = useTranslation();
  const isFull = occupancy > 0 && occupancy >= capacity;
  return (
    <Text span inherit fw={650} className="figures" c={isFull ? "var(--danger)" : "var(--mantine-color-text)"}>
      {isFull && `${t("centres.full")} `}
      {occupancy} / {capacity}
    </Text>
  );
}

function Details({ centre, reports }: { centre: Centre; reports: Occupancy[] }) {
  const { t } = useTranslation();
  const { mayCoordinate } = useBoard();
  const { id, name, endedAt } = centre;
  const { endMs, ...span } = useSpan(reports.map(({ observedAt }) => observedAt));
  const points = reports.map(({ observedAt, occupancy, capacity }) => ({
    at: new Date(observedAt),
    occupancy,
    capacity,
  }));
  const held = [...points, ...points.slice(-1).map((last) => ({ ...last, at: new Date(endedAt ?? endMs) }))];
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
            plot.line(held, {
              x: "at",
              y: "capacity",
              curve: "step-after",
              stroke: "var(--danger)",
              strokeDasharray: "5 4",
            }),
            plot.line(held, { x: "at", y: "occupancy", curve: "step-after", stroke: "var(--accent)" }),
            plot.dot(points, { x: "at", y: "occupancy", fill: "var(--accent)", r: 3.5 }),
          ],
        })}
      />
      <Group gap={4} pb={6}>
        <Legend
          signs={[
            { sign: "●", label: t("centres.occupancy") },
            { sign: "– –", label: t("centres.capacity"), colour: "var(--danger)" },
          ]}
        />
        {mayCoordinate && !endedAt && (
          <>
            <Opener label={t("centres.rename")} title={`${t("centres.rename")}: ${name}`} variant="subtle">
              {(close) => <NameForm centre={centre} onClose={close} />}
            </Opener>
            <Button
              size="compact-sm"
              variant="subtle"
              onClick={() => pickUp({ make: "moved-centre", id, title: name, mode: "point" })}
            >
              {t("drawings.move")}
            </Button>
            <EndButton route="closeCentre" id={id} label={t("centres.close")} name={name} />
          </>
        )}
      </Group>
    </li>
  );
}

function NameForm({ centre: { id, name }, onClose }: { centre: Centre; onClose(): void }) {
  const { t } = useTranslation();
  const { values, text, done } = useFields(`centre name ${id}`, { name }, onClose);
  return (
    <CommandForm route="editCentre" when={false} request={() => ({ params: { id }, body: values })} onDone={done}>
      <TextInput label={t("fields.name")} {...text("name")} maxLength={200} required data-autofocus />
    </CommandForm>
  );
}

function OccupancyForm({ last, onClose }: { last: Occupancy; onClose(): void }) {
  const { t } = useTranslation();
  const initial: { occupancy: number | null; capacity: number | null } = { occupancy: null, capacity: last.capacity };
  const { values, choice, done } = useFields(`occupancy ${last.centreId}`, initial, onClose);
  const body = { occupancy: values.occupancy ?? 0, capacity: values.capacity ?? undefined };
  return (
    <CommandForm
      route="reportOccupancy"
      request={(observedAt) => ({ params: { id: last.centreId }, body: { ...body, observedAt } })}
      onDone={done}
    >
      <Group grow gap="xs">
        <NumberField
          label={t("centres.occupancy")}
          placeholder={t("counts.was", { value: last.occupancy })}
          {...choice("occupancy")}
          whole
          required
          data-autofocus
        />
        <NumberField label={t("centres.capacity")} {...choice("capacity")} whole />
      </Group>
    </CommandForm>
  );
}
