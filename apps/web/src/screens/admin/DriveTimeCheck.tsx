import type { RequestOf } from "@gripboard/contract";
import { type DriveTimeFit, instantAt } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { Button, Group, NativeSelect, Paper, SimpleGrid, Stack, Text, Title } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../../live/store.ts";
import { refresh } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { Chart } from "../../ui/Chart.tsx";
import { DataTable } from "../../ui/DataTable.tsx";
import { joinDetails } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";

const PERIODS_DAYS = [1, 7, 30, 90, 365];

/** Compares predicted with true drive times, and offers the figures that fit the trips better. */
export function DriveTimeCheck() {
  const { t } = useTranslation();
  const [toMs] = useState(serverNowMs);
  const [days, setDays] = useState(30);
  const fit = useRead("fitDriveTimes", { query: { from: instantAt(toMs - days * DAY_MS), to: instantAt(toMs) } });
  return (
    <Paper withBorder p="md">
      <Stack gap="sm">
        <Group justify="space-between">
          <Title order={3} size="h5">
            {t("driveTimes.check")}
          </Title>
          <NativeSelect
            aria-label={t("driveTimes.period")}
            data={PERIODS_DAYS.map((count) => ({ value: String(count), label: t("driveTimes.lastDays", { count }) }))}
            value={String(days)}
            onChange={({ target }) => setDays(Number(target.value))}
          />
        </Group>
        <Loaded query={fit}>
          {(data) =>
            data.trips.length > 0 ? <Findings fit={data} /> : <Text size="sm">{t("driveTimes.noTrips")}</Text>
          }
        </Loaded>
      </Stack>
    </Paper>
  );
}

function Findings({ fit: { trips, speeds, speedCheck, turnOuts, turnOutCheck } }: { fit: DriveTimeFit }) {
  const { t } = useTranslation();
  const speedsOf = (isUrgent: boolean) =>
    Object.fromEntries(
      speeds.flatMap((speed) => (speed.isUrgent === isUrgent ? [[speed.roadClass, speed.offeredKmPerH]] : [])),
    );
  return (
    <SimpleGrid cols={{ base: 1, md: 2 }} spacing="xl" style={{ alignItems: "start" }}>
      <Stack gap="xs">
        <Text size="sm">{t("driveTimes.chartHint", { count: trips.length })}</Text>
        <TripChart trips={trips} />
      </Stack>
      <Stack gap="sm">
        <DataTable
          dense
          rows={speeds}
          keyOf={({ roadClass, isUrgent }) => `${roadClass} ${isUrgent}`}
          empty={t("driveTimes.tooFewForSpeeds")}
          columns={[
            {
              label: t("driveTimes.speed"),
              cell: ({ roadClass, isUrgent }) =>
                joinDetails(t(`roadClasses.${roadClass}`), isUrgent ? null : t("driveTimes.noSiren")),
            },
            { label: t("driveTimes.km"), right: true, cell: ({ metres }) => Math.round(metres / 1000) },
            { label: t("driveTimes.present"), right: true, cell: ({ presentKmPerH }) => presentKmPerH },
            { label: t("driveTimes.offered"), right: true, cell: ({ offeredKmPerH }) => <b>{offeredKmPerH}</b> },
          ]}
        />
        {speeds.length > 0 && (
          <Acceptance
            check={speedCheck}
            label={t("driveTimes.acceptSpeeds")}
            isInUse={speeds.every(({ presentKmPerH, offeredKmPerH }) => presentKmPerH === offeredKmPerH)}
            body={{ speedsKmPerH: speedsOf(true), routineSpeedsKmPerH: speedsOf(false) }}
          />
        )}
        <DataTable
          dense
          rows={turnOuts}
          keyOf={({ stationId }) => stationId}
          empty={t("driveTimes.tooFewForTurnOuts")}
          columns={[
            { label: t("places.turnOut"), cell: ({ name, stationId }) => name ?? `#${stationId}` },
            { label: t("driveTimes.trips"), right: true, cell: ({ trips }) => trips },
            { label: t("driveTimes.present"), right: true, cell: ({ presentSeconds }) => presentSeconds },
            { label: t("driveTimes.offered"), right: true, cell: ({ offeredSeconds }) => <b>{offeredSeconds}</b> },
          ]}
        />
        {turnOuts.length > 0 && (
          <Acceptance
            check={turnOutCheck}
            label={t("driveTimes.acceptTurnOuts")}
            isInUse={turnOuts.every(({ presentSeconds, offeredSeconds }) => presentSeconds === offeredSeconds)}
            body={{
              turnOuts: turnOuts.map(({ stationId, offeredSeconds }) => ({ stationId, seconds: offeredSeconds })),
            }}
          />
        )}
      </Stack>
    </SimpleGrid>
  );
}

type AcceptanceProps = {
  check: DriveTimeFit["speedCheck"];
  label: string;
  isInUse: boolean;
  body: RequestOf<"acceptDriveTimes">["body"];
};

function Acceptance({ check, label, isInUse, body }: AcceptanceProps) {
  const { t } = useTranslation();
  const accept = useCommand("acceptDriveTimes", { onDone: () => refresh("fitDriveTimes") });
  const isBetter = check !== null && check.afterSeconds < check.beforeSeconds;
  const isWorse = check !== null && Math.round(check.afterSeconds) > Math.round(check.beforeSeconds);
  return (
    <Group justify="space-between" wrap="nowrap" align="start">
      <Text size="sm">
        {check
          ? t("driveTimes.errors", {
              count: check.trips,
              before: Math.round(check.beforeSeconds),
              after: Math.round(check.afterSeconds),
            })
          : t("driveTimes.unchecked")}{" "}
        {isWorse && <b>{t("driveTimes.worse")}</b>}
      </Text>
      <Button
        flex="none"
        size="compact-sm"
        variant={isBetter ? "filled" : "default"}
        disabled={isInUse}
        loading={accept.busy}
        onClick={() => accept.send({ body })}
      >
        {label}
      </Button>
    </Group>
  );
}

function TripChart({ trips }: Pick<DriveTimeFit, "trips">) {
  const { t } = useTranslation();
  const topMinutes =
    Math.max(...trips.flatMap(({ predictedSeconds, trueSeconds }) => [predictedSeconds, trueSeconds])) / 60;
  const axis = (label: string) => ({ label, domain: [0, topMinutes], nice: true, grid: true, labelArrow: false });
  return (
    <Chart
      label={t("driveTimes.check")}
      heightRem={20}
      draw={(plot, remPx) => ({
        marginBottom: 2.5 * remPx,
        marginTop: 2 * remPx,
        x: axis(t("driveTimes.predicted")),
        y: axis(t("driveTimes.true")),
        marks: [
          plot.line(
            [
              [0, 0],
              [topMinutes, topMinutes],
            ],
            { strokeOpacity: 0.4 },
          ),
          plot.dot(trips, {
            x: ({ predictedSeconds }) => predictedSeconds / 60,
            y: ({ trueSeconds }) => trueSeconds / 60,
            stroke: "var(--mantine-primary-color-filled)",
            fill: ({ isUrgent }) => (isUrgent ? "var(--mantine-primary-color-filled)" : "none"),
          }),
        ],
      })}
    />
  );
}
