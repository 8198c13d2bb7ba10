import type { CallDetails } from "@gripboard/contract";
import { type Call, findMatches, type Id, type Match } from "@gripboard/contract";
import { Button, Group, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { useRegionId, useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useOpenedIncidents } from "../../../live/watch.ts";
import { useBackdating } from "../../../server/backdating.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { ShortcutKey } from "../../../ui/badges.tsx";
import { formatDistance } from "../../../ui/format.ts";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import type { CallDraft } from "./draft.ts";

const SHOWN = 2;

const ASK_AFTER_MS = 200;

/** The picture holds only the desk's region, so the server is asked for the matches beyond it, which are then loaded. */
function useMatchesBeyondRegion({ location, type, receivedAt, caller }: CallDetails): void {
  const [phone] = useDebouncedValue(caller?.phone?.slice(0, 100) ?? "", ASK_AFTER_MS);
  const { data } = useRead(
    "findMatches",
    { body: { location, type, receivedAt, phone } },
    { enabled: useRegionId() !== undefined && Boolean(location || phone), keepPrevious: true },
  );
  useOpenedIncidents(data?.items.slice(0, SHOWN).map(({ incidentId }) => incidentId) ?? []);
}

/**
 * The open incidents that this call is probably about. They are shown below the form, so that its fields never shift.
 */
export function Matches({ draft, call, onJoin }: { draft: CallDraft; call?: Call; onJoin(incidentId: Id): void }) {
  const { t, i18n } = useTranslation();
  const world = useWorld();
  const lookups = useLookups();
  const nowMs = useNow(10);
  const backdatedAt = useBackdating(({ at }) => at);
  const receivedAt = call?.receivedAt ?? backdatedAt ?? new Date(nowMs).toISOString();
  const clues = { ...draft, receivedAt, caller: { phone: call?.caller?.phone ?? draft.callerPhone } };
  useMatchesBeyondRegion(clues);
  const { shown, hoverProps } = useFrozenOnHover(
    call?.incidentId ? [] : findMatches(clues, world, lookups.lists).slice(0, SHOWN),
  );
  const [likeliest] = shown;
  useShortcuts({ F2: likeliest && (() => onJoin(likeliest.incidentId)) });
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
      {...hoverProps}
    >
      <h3 className="caption">{t("matches.title")}</h3>
      {shown.map((match) => {
        const { incidentId } = match;
        const incident = world.incident.get(incidentId);
        return (
          <Group key={incidentId} gap="xs" wrap="nowrap">
            <Stack gap={0} flex={1} miw={0}>
              <Text size="sm" fw={650} truncate>
                #{incidentId} {incident && lookups.titleOf(incident)}
              </Text>
              <Text size="xs">{reasonsOf(match)}</Text>
            </Stack>
            <Button
              size="compact-sm"
              variant="default"
              rightSection={match === likeliest && <ShortcutKey>F2</ShortcutKey>}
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
