import { Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { TrackingButtons } from "../../features/teams/TrackingButtons.tsx";
import { useWorld } from "../../live/store.ts";
import { useRead } from "../../server/useRead.ts";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { Age, useTimeFormat } from "../../ui/time.tsx";

const REFRESH_MS = 10_000;

/** The trackers that have been silent longest come first. */
export function Trackers() {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const query = useRead("listTrackers", {}, { everyMs: REFRESH_MS });
  const teams = useWorld().team;
  const data = query.data?.items
    .flatMap((tracker) => {
      const team = teams.get(tracker.id);
      return team ? { ...tracker, team } : [];
    })
    .sort((a, b) => (a.heardAt ?? "").slice(0, 13).localeCompare((b.heardAt ?? "").slice(0, 13)));
  return (
    <Stack gap="sm">
      <Text size="sm">{t("trackers.intro")}</Text>
      <RecordTable
        query={{ ...query, data }}
        columns={[
          { label: t("fields.callSign"), cell: ({ team }) => team.callSign },
          { label: t("trackers.enrolled"), cell: ({ enrolledAt }) => dayAndTime(enrolledAt) },
          { label: t("trackers.heard"), cell: ({ heardAt }) => (heardAt ? <Age of={heardAt} /> : t("trackers.never")) },
          {
            label: t("trackers.battery"),
            right: true,
            cell: ({ batteryPercent }) => batteryPercent !== null && `${batteryPercent}%`,
          },
          {
            label: t("common.edit"),
            unlabelled: true,
            cell: ({ team }) => <TrackingButtons team={team} size="compact-sm" variant="subtle" />,
          },
        ]}
        empty={t("trackers.none")}
      />
    </Stack>
  );
}
