import { type Call, findMatches, type Id, type Match } from "@gripboard/contract";
import { Button, Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { usePaper } from "../../../server/paper.ts";
import { formatDistance } from "../../../ui/format.ts";
import { Key } from "../../../ui/marks.tsx";
import { useHeld } from "../../../ui/useHeld.ts";
import { useKeys } from "../../../ui/useKeys.ts";
import type { CallDraft } from "./draft.ts";

const SHOWN = 2;

/**
 * The open incidents that this call is probably about. They are shown below the form, so that its fields never shift.
 */
export function Matches({ draft, call, onJoin }: { draft: CallDraft; call?: Call; onJoin(incidentId: Id): void }) {
  const { t, i18n } = useTranslation();
  const world = useWorld();
  const words = useLookups();
  const nowMs = useNow(10);
  const paperAt = usePaper(({ at }) => at);
  const receivedAt = call?.receivedAt ?? paperAt ?? new Date(nowMs).toISOString();
  const clues = { ...draft, receivedAt, caller: { phone: call?.caller?.phone ?? draft.callerPhone } };
  const { shown, pointer } = useHeld(call?.incidentId ? [] : findMatches(clues, world, words.lists).slice(0, SHOWN));
  const [likeliest] = shown;
  useKeys({ F2: likeliest && (() => onJoin(likeliest.incidentId)) });
  if (!likeliest) return null;

  const reasonsOf = ({ reasons, distanceM, secondsApart }: Match) =>
    reasons
      .map((reason) =>
        t(`matches.${reason}`, {
          distance: formatDistance(distanceM ?? 0, i18n.language),
          minutes: Math.max(1, Math.round(secondsApart / 60)),
        }),
      )
      .join(" · ");
  return (
    <Stack
      component="section"
      aria-label={t("matches.title")}
      gap={4}
      p="xs"
      bg="var(--selected)"
      bdrs="sm"
      {...pointer}
    >
      <h3 className="caption">{t("matches.title")}</h3>
      {shown.map((match) => {
        const { incidentId } = match;
        const incident = world.incident.get(incidentId);
        return (
          <Group key={incidentId} gap="xs" wrap="nowrap">
            <Stack gap={0} flex={1} miw={0}>
              <Text size="sm" fw={650} truncate>
                #{incidentId} {incident && words.titleOf(incident)}
              </Text>
              <Text size="xs">{reasonsOf(match)}</Text>
            </Stack>
            <Button
              size="compact-sm"
              variant="default"
              rightSection={match === likeliest && <Key>F2</Key>}
              onClick={() => onJoin(incidentId)}
            >
              {t("matches.attach")}
            </Button>
          </Group>
        );
      })}
    </Stack>
  );
}
