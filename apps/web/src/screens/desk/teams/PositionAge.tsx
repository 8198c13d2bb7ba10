import type { Id } from "@gripboard/contract";
import { isStale } from "@gripboard/temporal";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLive } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { describeAge } from "../../../ui/format.ts";

/** Says how old a team's position is, once it is too old to be trusted. */
export function PositionAge({ teamId }: { teamId: Id }) {
  const { t } = useTranslation();
  const observedAt = useLive(({ positions }) => positions.get(teamId)?.observedAt);
  const nowMs = useNow(10);
  if (!observedAt || !isStale(Date.parse(observedAt), nowMs)) return null;
  return (
    <Text span size="xs" c="var(--danger)" lh={1.1}>
      {describeAge(nowMs - Date.parse(observedAt), t)}
    </Text>
  );
}
