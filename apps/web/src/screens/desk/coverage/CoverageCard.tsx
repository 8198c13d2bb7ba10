import { Button, Group, NativeSelect, Paper, SegmentedControl, Stack, Text } from "@mantine/core";
import { IconRadar2 } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useCovers } from "../../../features/teams/readiness.ts";
import { useLive } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { formatDuration } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";
import { useSelection } from "../state/useSelection.ts";
import { CoverageFigures } from "./CoverageFigures.tsx";
import { useCoverage } from "./useCoverage.ts";

const OTHER_NORMS = [2, 3, 4, 5, 7, 9, 14].map((minutes) => minutes * 60);
export function CoverageButton() {
  const { t } = useTranslation();
  const { view, updateView } = useSelection();
  const defaultType = useLookups()
    .active("team-types")
    .find(({ firstResponse, service }) => firstResponse && service === (view.service ?? service));
  const toggle = () =>
    updateView({ coverage: view.coverage ? undefined : defaultType?.code, norm: undefined, by: undefined });
  return (
    <Button
      size="xs"
      variant={view.coverage ? "filled" : "default"}
      aria-pressed={Boolean(view.coverage)}
      leftSection={<IconRadar2 size="1rem" />}
      onClick={toggle}
    >
      {t("coverage.title")}
    </Button>
  );
}

export function CoverageCard() {
  const { t } = useTranslation();
  const { find, options } = useLookups();
  const { view, updateView } = useSelection();
  const query = useCoverage();
  const ownNorm = find("team-types", view.coverage ?? null)?.normSeconds;
  const teams = useLive(({ world }) => world.team);
  const covers = useCovers(view.coverage);
  if (ownNorm === undefined) return null;
  const isAnyFree = [...teams.values()].some(covers);
  const norms = [...new Set([ownNorm, view.norm ?? ownNorm, ...OTHER_NORMS])].sort((a, b) => a - b);

  return (
    <Paper component="section" aria-label={t("coverage.title")} withBorder p="xs" w="17.5rem">
      <Stack gap={6}>
        <Group gap={6} grow>
          <NativeSelect
            size="xs"
            aria-label={t("fields.teamType")}
            data={options("team-types")}
            value={view.coverage}
            onChange={({ target }) => updateView({ coverage: target.value, norm: undefined })}
          />
          {!view.by && (
            <NativeSelect
              size="xs"
              aria-label={t("coverage.norm")}
              data={norms.map((seconds) => ({
                value: String(seconds),
                label: t(seconds === ownNorm ? "coverage.ownNorm" : "coverage.within", {
                  time: formatDuration(seconds),
                }),
              }))}
              value={view.norm ?? ownNorm}
              onChange={({ target }) => updateView({ norm: Number(target.value) })}
            />
          )}
        </Group>
        <SegmentedControl
          size="xs"
          data={[
            { value: "drive", label: t("coverage.byDrive") },
            { value: "areas", label: t("coverage.byArea") },
          ]}
          value={view.by ?? "drive"}
          onChange={(by) => updateView({ by: by === "areas" ? by : undefined })}
        />
        {!isAnyFree && (
          <Text size="sm" fw={650} c="var(--danger)">
            {t("coverage.noneFree")}
          </Text>
        )}
        {view.by ? (
          <Text size="xs" c="dimmed">
            {t("coverage.areasLegend")}
          </Text>
        ) : (
          <Loaded query={query}>{(coverage) => <CoverageFigures coverage={coverage} />}</Loaded>
        )}
      </Stack>
    </Paper>
  );
}
