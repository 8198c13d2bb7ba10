import type { Call, CallerFix, Point } from "@gripboard/contract";
import { addressNear, bestFix } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { Button, Group, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconCurrentLocation } from "@tabler/icons-react";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { ShortcutKey } from "../../../ui/badges.tsx";
import { addressOrCoordinates, formatDistance, joinDetails, nonBreaking } from "../../../ui/format.ts";
import { Age, useTimeFormat } from "../../../ui/time.tsx";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import { LinkState } from "./CallerLink.tsx";
import { describeIndoors, useShownFix } from "./shown-fix.ts";
import type { Caller } from "./useCaller.ts";
import { useCaller } from "./useCaller.ts";

type Props = {
  caller: Caller;
  /** What the phone call already says, so that nobody waits for the server's answer. */
  knownFix?: CallerFix | null;
  /** The place that the call or the incident has now. A fix never moves it by itself. */
  chosen: Point | null;
  onTake?(fix: CallerFix): void;
  /** For an incident, which only needs to hear of a fix that lies elsewhere. */
  onlyNews?: boolean;
};

const TYPING_PAUSE_MS = 300;

/** A fix this near to the chosen place is that place. */
const SAME_PLACE_M = 10;

/** What is known of a caller without asking them: where their phone is, and what they called about before. */
export function CallerCard({ caller, knownFix, chosen, onTake, onlyNews }: Props) {
  const [number] = useDebouncedValue(caller.number, caller.number && knownFix ? 0 : TYPING_PAUSE_MS);
  const known = useCaller({ ...caller, number });
  const fix = bestFix([known?.fix, knownFix]);
  const apartM = fix?.location && chosen && distanceM(fix.location.coordinates, chosen.coordinates);
  const isNews =
    typeof apartM === "number" &&
    (apartM > Math.max(3 * SAME_PLACE_M, fix?.radiusM ?? 0) || (fix?.source === "link" && apartM > SAME_PLACE_M));
  return (
    <>
      {fix && (!onlyNews || isNews) && <Fix fix={fix} apartM={apartM ?? undefined} onTake={onTake} />}
      {known?.link && <LinkState link={known.link} />}
      {known && !onlyNews && <EarlierCalls calls={known.earlierCalls} />}
    </>
  );
}

/** A small radius isn't rounded, since that could make it look surer than it is. */
export const describeUncertainty = ({ radiusM }: CallerFix, language: string): string =>
  radiusM ? nonBreaking(`± ${radiusM < 1000 ? `${Math.ceil(radiusM)} m` : formatDistance(radiusM, language)}`) : "";

function Fix({ fix, apartM, onTake }: { fix: CallerFix; apartM?: number } & Pick<Props, "onTake">) {
  const { t, i18n } = useTranslation();
  const query = { location: String(fix.location?.coordinates) };
  const nearest = useRead("getNearestAddress", { query }, { enabled: fix.location !== null, keepPrevious: true }).data;
  const isTaken = apartM !== undefined && apartM < 1;
  const take = onTake && !isTaken && (() => onTake(fix));
  useShortcuts({ F4: take });
  useEffect(() => {
    useShownFix.setState({ fix });
    return () => useShownFix.setState({ fix: null });
  }, [fix]);

  const place = addressOrCoordinates({
    address: fix.address ?? (nearest && addressNear(nearest)) ?? null,
    location: fix.location,
  });
  const isElsewhere = apartM !== undefined && apartM > Math.max(SAME_PLACE_M, fix.radiusM ?? 0);
  return (
    <Group
      role="status"
      aria-label={t("phone.location")}
      gap="xs"
      wrap="nowrap"
      px="xs"
      py={6}
      bdrs="sm"
      bg={isElsewhere ? "var(--warning)" : "var(--selected)"}
    >
      <IconCurrentLocation size="1.2rem" style={{ flex: "none" }} />
      <Stack gap={0} flex={1} miw={0}>
        <Text size="sm" fw={600} className="typed">
          {place}
        </Text>
        <Text size="xs" className="typed">
          {fix.radiusM && <b>{describeUncertainty(fix, i18n.language)} · </b>}
          {t(`phone.sources.${fix.source}`)} · <Age of={fix.observedAt} />
          {describeIndoors(fix, t) && ` · ${describeIndoors(fix, t)}`}
        </Text>
        {isElsewhere && (
          <Text size="xs" fw={600}>
            {t("phone.elsewhere", { distance: formatDistance(apartM, i18n.language) })}
          </Text>
        )}
      </Stack>
      {take && (
        <Button
          size="compact-sm"
          variant="default"
          flex="none"
          onClick={take}
          rightSection={<ShortcutKey>F4</ShortcutKey>}
        >
          {t("phone.use")}
        </Button>
      )}
    </Group>
  );
}

function EarlierCalls({ calls }: { calls: Call[] }) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { compactTime } = useTimeFormat();
  const [last] = calls;
  if (!last) return null;
  const lineOf = (call: Call) =>
    joinDetails(
      compactTime(call.receivedAt),
      call.incidentId ? `#${call.incidentId}` : label("dismiss-reasons", call.dismissReason),
      label("call-types", call.type),
      call.address,
    );
  return (
    <Stack component="section" aria-label={t("phone.earlier")} gap={0} px="xs" py={4} bg="var(--sunken)" bdrs="sm">
      <Text size="xs" fw={600}>
        {joinDetails(t("phone.earlier"), last.caller?.name)}
      </Text>
      {calls.map((call) => (
        <Text key={call.id} size="xs" truncate title={joinDetails(lineOf(call), call.description)}>
          {lineOf(call)}
          {call.hazards && <b style={{ color: "var(--danger)" }}> · {call.hazards}</b>}
        </Text>
      ))}
    </Stack>
  );
}
