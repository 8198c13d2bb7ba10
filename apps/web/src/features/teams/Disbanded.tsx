import { Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useDisbandedTeams } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { Period } from "../../ui/time.tsx";
import { TrackingButtons } from "./TrackingButtons.tsx";

export function Disbanded() {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { data, error } = useDisbandedTeams();
  if (!data?.length) return <ErrorAlert error={error} />;
  return (
    <Stack gap={6}>
      <h3 className="caption">{t("teams.disbanded")}</h3>
      <DataTable
        rows={data.toReversed()}
        keyOf={({ id }) => id}
        empty=""
        columns={[
          { label: t("fields.callSign"), cell: ({ callSign }) => callSign },
          { label: t("fields.teamType"), cell: ({ type }) => label("team-types", type) },
          {
            label: t("teams.existed"),
            cell: (team) => <Period of={{ startedAt: team.formedAt, endedAt: team.disbandedAt }} />,
          },
          { label: t("fields.memberCount"), cell: ({ memberCount }) => memberCount, right: true },
          {
            label: t("track.title"),
            unlabelled: true,
            cell: (team) => <TrackingButtons team={team} size="compact-sm" variant="subtle" />,
          },
        ]}
      />
    </Stack>
  );
}
