import type { Id } from "@gripboard/contract";
import { assumedPositionOf } from "@gripboard/contract";
import { isStale } from "@gripboard/temporal";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLive } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { describeAccuracy, describeAge, joinDetails } from "../../../ui/format.ts";

/** Says why a team's position can't be taken at face value: it is assumed, old or coarse. */
export function PositionAge({ teamId, ofFix }: { teamId: Id; ofFix?: boolean }) {
  const { t, i18n } = useTranslation();
  const observedAt = useLive(({ positions }) => positions.get(teamId)?.observedAt);
  const accuracyM = useLive(({ positions }) => positions.get(teamId)?.accuracyM);
  const team = useLive(({ world }) => world.team.get(teamId));
  const nowMs = useNow(10);
  if (!ofFix && team && assumedPositionOf(team, observedAt ? { observedAt } : null, nowMs))
    return (
      <Text span size="xs" c="dimmed" lh={1.1}>
        {t("team.assumed")}
      </Text>
    );
  const age = observedAt && isStale(Date.parse(observedAt), nowMs) && describeAge(nowMs - Date.parse(observedAt), t);
  const doubt = joinDetails(age, describeAccuracy(accuracyM, i18n.language));
  return (
    doubt && (
      <Text span size="xs" c="var(--danger)" lh={1.1}>
        {doubt}
      </Text>
    )
  );
}
