import type { Team } from "@gripboard/contract";
import { Button, Group } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { usePlaces, useVehicles } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useMay } from "../../session/session.ts";
import { StatusBadge } from "../../ui/badges.tsx";
import type { Column } from "../../ui/DataTable.tsx";
import { useDepartmentColumn } from "../../ui/DepartmentField.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { joinDetails } from "../../ui/format.ts";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { ImportLink } from "../imports/ImportLink.tsx";
import { DisbandButton } from "./DisbandButton.tsx";
import { Disbanded } from "./Disbanded.tsx";
import { describeShortage, useDutyNow } from "./readiness.ts";
import { TeamForm } from "./TeamForm.tsx";
import { TrackingButtons } from "./TrackingButtons.tsx";

export const AllTeams = () => <TeamTable all />;

export function TeamTable({ all = false }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { label } = lookups;
  const nowMs = useDutyNow();
  const stations = usePlaces("station");
  const vehicles = useVehicles();
  const teams = [...useLive(({ world, local }) => (all ? world : local).team).values()].sort((a, b) =>
    a.callSign.localeCompare(b.callSign),
  );
  const [editing, setEditing] = useState<Team>();
  const stopEditing = () => setEditing(undefined);

  const columns: Column<Team>[] = [
    { label: t("fields.callSign"), cell: ({ callSign }) => callSign },
    { label: t("fields.teamType"), cell: ({ type }) => label("team-types", type) },
    {
      label: t("fields.state"),
      cell: (team) => (
        <Group gap={6} wrap="nowrap">
          <StatusBadge status={team.status} decorative />
          {joinDetails(t(`status.${team.status}`), describeShortage(team, nowMs, lookups, t))}
        </Group>
      ),
    },
    useDepartmentColumn(),
    { label: t("fields.station"), cell: (team) => stations.data?.find(({ id }) => id === team.stationId)?.name },
    {
      label: t("fields.vehicle"),
      cell: (team) => (
        <span style={{ whiteSpace: "nowrap" }}>{vehicles.data?.find(({ id }) => id === team.vehicleId)?.code}</span>
      ),
    },
    { label: t("fields.memberCount"), cell: ({ memberCount }) => memberCount, right: true },
    {
      label: t("common.edit"),
      unlabelled: true,
      cell: (team) => (
        <Group gap={0} justify="end" wrap="nowrap">
          <TrackingButtons team={team} size="compact-sm" variant="subtle" />
          <Button
            size="compact-sm"
            variant="subtle"
            aria-label={`${t("common.edit")} ${team.callSign}`}
            onClick={() => setEditing(team)}
          >
            {t("common.edit")}
          </Button>
          <DisbandButton team={team} />
        </Group>
      ),
    },
  ];

  const tools = useMay("administer") && (
    <>
      <ImportLink kind="tracks" label={t("track.importMany")} />
      <ImportLink kind="teams" />
    </>
  );

  return (
    <>
      <ErrorAlert error={stations.error ?? vehicles.error} />
      <RecordTable
        query={{ data: teams, error: null, refetch() {} }}
        columns={columns}
        empty={t("teams.none")}
        tools={tools}
        addLabel={t("teams.add")}
        size="lg"
        form={(close) => <TeamForm onClose={close} />}
      />
      <Disbanded />
      {editing && (
        <Dialog title={editing.callSign} size="lg" onClose={stopEditing}>
          <TeamForm team={editing} onClose={stopEditing} />
        </Dialog>
      )}
    </>
  );
}
