import type { Coverage } from "@gripboard/contract";
import { Button, Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../../live/store.ts";
import { useMay } from "../../../session/session.ts";
import { formatDistance } from "../../../ui/format.ts";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useRelocation } from "./Standby.tsx";

const MOVES_SHOWN = 2;

export function CoverageFigures({ coverage }: { coverage: Coverage }) {
  const { t, i18n } = useTranslation();
  const teams = useWorld().team;
  const mayDispatch = useMay("dispatch");
  const { relocate, busy } = useRelocation();
  const { shown: moves, hoverProps, unfreeze } = useFrozenOnHover(coverage.moves.slice(0, MOVES_SHOWN));
  const { addresses, coveredAddresses, roadMetres, coveredRoadMetres } = coverage;
  // The percentage is rounded down, so that 100% means full coverage.
  const percent = (part: number, whole: number) => Math.floor((100 * part) / (whole || 1));

  return (
    <>
      <Text size="sm" fw={650}>
        {addresses > 0
          ? t("coverage.share", { percent: percent(coveredAddresses, addresses) })
          : t("coverage.roadShare", { percent: percent(coveredRoadMetres, roadMetres) })}
      </Text>
      <Text size="xs" c="dimmed">
        {coveredRoadMetres < roadMetres
          ? t("coverage.gaps", {
              addresses: (addresses - coveredAddresses).toLocaleString(i18n.language),
              distance: formatDistance(roadMetres - coveredRoadMetres, i18n.language),
            })
          : t("coverage.noGaps")}
      </Text>
      <Stack gap={6} {...hoverProps}>
        {moves.map((move) => {
          const team = teams.get(move.teamId);
          const gain =
            move.addresses > 0
              ? t("coverage.gain", { addresses: move.addresses.toLocaleString(i18n.language) })
              : t("coverage.roadGain", { distance: formatDistance(move.roadMetres, i18n.language) });
          return (
            team && (
              <Group key={move.stationId} gap={6} wrap="nowrap" justify="space-between">
                <Text size="xs">
                  <b>
                    {team.callSign} → {move.station ?? t("fields.station")}
                  </b>
                  <br />
                  {gain}
                </Text>
                {mayDispatch && (
                  <Button
                    size="compact-sm"
                    variant="default"
                    flex="none"
                    disabled={busy}
                    onClick={() => {
                      relocate(team, move.stationId);
                      unfreeze();
                    }}
                  >
                    {t("coverage.move")}
                  </Button>
                )}
              </Group>
            )
          );
        })}
      </Stack>
    </>
  );
}
