import type { SurgeReport as Report, SurgeWaits } from "@gripboard/contract";
import { Anchor, Button, Group, Text, Title } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link, useParams } from "wouter";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { type Column, DataTable } from "../../ui/DataTable.tsx";
import { ExportButtons } from "../../ui/ExportButtons.tsx";
import { formatDuration } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Page } from "../../ui/Page.tsx";
import { useTimeFormat } from "../../ui/time.tsx";

export function SurgeReport() {
  const { t } = useTranslation();
  const id = Number(useParams<{ id: string }>().id);
  const query = useRead("getSurgeReport", { params: { id } });
  const { dayAndTime } = useTimeFormat();
  const surge = query.data?.surge;
  const period =
    surge && `${dayAndTime(surge.startedAt)} – ${surge.endedAt ? dayAndTime(surge.endedAt) : t("surge.running")}`;
  const tools = (
    <Group>
      <Anchor component={Link} href={`/incidents?surge=${id}`} size="sm">
        {t("shell.incidents")}
      </Anchor>
      <Button variant="default" loading={query.isFetching} onClick={() => query.refetch()}>
        {t("surge.refresh")}
      </Button>
    </Group>
  );
  return (
    <Page title={[t("surge.report"), surge?.name].filter(Boolean).join(": ")} intro={period} tools={tools}>
      <Loaded query={query}>{(report) => <Tables report={report} />}</Loaded>
    </Page>
  );
}

const duration = (seconds: number | null) => (
  <span className="figures">{seconds === null ? "–" : formatDuration(seconds)}</span>
);

function Tables({ report: { overall, byType, byDistrict, byHour, teams } }: { report: Report }) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { dayAndTime } = useTimeFormat();
  const waits: Column<SurgeWaits>[] = [
    { label: t("surge.columns.jobs"), right: true, cell: ({ jobs }) => jobs },
    { label: t("surge.columns.served"), right: true, cell: ({ served }) => served },
    { label: t("surge.columns.median"), right: true, cell: ({ medianWaitSeconds }) => duration(medianWaitSeconds) },
    { label: t("surge.columns.longest"), right: true, cell: ({ longestWaitSeconds }) => duration(longestWaitSeconds) },
  ];
  const groups = [
    { name: "type", rows: byType, nameOf: (key: string) => label("call-types", key) },
    { name: "district", rows: byDistrict, nameOf: String },
    { name: "hour", rows: byHour, nameOf: dayAndTime },
  ] as const;
  const workedSeconds = teams.reduce((sum, team) => sum + team.workedSeconds, 0);

  return (
    <>
      <Text>
        {t("surge.summary", {
          ...overall,
          median: overall.medianWaitSeconds === null ? "–" : formatDuration(overall.medianWaitSeconds),
          worked: formatDuration(workedSeconds),
        })}
      </Text>
      {groups.map(({ name, rows, nameOf }) => (
        <Part
          key={name}
          name={name}
          rows={rows}
          keyOf={({ key }) => key ?? ""}
          columns={[{ label: t(`surge.columns.${name}`), cell: ({ key }) => (key ? nameOf(key) : "–") }, ...waits]}
        />
      ))}
      <Part
        name="team"
        rows={teams}
        keyOf={({ teamId }) => teamId}
        columns={[
          { label: t("fields.team"), cell: ({ callSign, type }) => `${callSign} · ${label("team-types", type)}` },
          { label: t("surge.columns.jobs"), right: true, cell: ({ jobs }) => jobs },
          { label: t("surge.columns.worked"), right: true, cell: (team) => duration(team.workedSeconds) },
        ]}
      />
    </>
  );
}

type PartProps<Row> = {
  name: "type" | "district" | "hour" | "team";
  rows: Row[];
  columns: Column<NoInfer<Row>>[];
  keyOf(row: Row): string | number;
};

function Part<Row extends Record<string, string | number | null>>({ name, ...table }: PartProps<Row>) {
  const { t } = useTranslation();
  return (
    <section aria-label={t(`surge.by.${name}`)}>
      <Group justify="space-between" mb={6}>
        <Title order={3} size="h5">
          {t(`surge.by.${name}`)}
        </Title>
        <ExportButtons name={`surge-by-${name}`} formats={["csv"]} rows={table.rows.map((values) => ({ values }))} />
      </Group>
      <DataTable {...table} dense empty={t("shift.nothing")} />
    </section>
  );
}
