import type { Approach } from "@gripboard/contract";
import { Button, Group, Paper, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../../live/store.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { StatusBadge } from "../../../ui/badges.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useApproaches } from "../state/useApproaches.ts";
import css from "./arrivals.module.css";

const OFFERS_SHOWN = 3;

/**
 * Confirms an arrival that was detected from the team's positions, at the detected time. The status never changes
 * without this click.
 */
export function ArrivalButton({ approach: { teamId, to, arrivedAt } }: { approach: Approach }) {
  const { t } = useTranslation();
  const { time } = useTimeFormat();
  const assignmentId = useWorld().team.get(teamId)?.assignmentId;
  const report = useCommand("reportStatus");
  const status = to === "scene" ? "on-scene" : "at-hospital";
  if (!arrivedAt) return null;
  return (
    <Button
      size="compact-sm"
      variant="default"
      leftSection={<StatusBadge status={status} decorative />}
      disabled={!assignmentId}
      loading={report.busy}
      onClick={() => report.send({ params: { id: teamId }, body: { status, assignmentId, observedAt: arrivedAt } })}
    >
      {t(`assignment.confirm.${to}`, { time: time(arrivedAt) })}
    </Button>
  );
}

/** Lists on the map the teams that seem to have arrived but haven't reported it. */
export function ArrivalOffers() {
  const { t } = useTranslation();
  const teams = useWorld().team;
  const arrived = useApproaches().filter(({ arrivedAt }) => arrivedAt);
  const { shown, hoverProps, unfreeze } = useFrozenOnHover(arrived);
  if (!useMay("dispatch") || shown.length === 0) return null;
  return (
    <Paper
      component="section"
      aria-label={t("assignment.arrivals")}
      className={css.arrivals}
      withBorder
      {...hoverProps}
      onClick={unfreeze}
    >
      {shown.slice(0, OFFERS_SHOWN).map((approach) => (
        <Group key={approach.teamId} gap="xs" justify="space-between" wrap="nowrap">
          <Text size="sm">
            <b>{teams.get(approach.teamId)?.callSign}</b> {t("assignment.seemsThere")}
          </Text>
          <ArrivalButton approach={approach} />
        </Group>
      ))}
      {shown.length > OFFERS_SHOWN && (
        <Text size="xs">{t("assignment.moreArrivals", { count: shown.length - OFFERS_SHOWN })}</Text>
      )}
    </Paper>
  );
}
