import type { Surge, Warning, WarningLevel } from "@gripboard/contract";
import { warningLevel } from "@gripboard/contract";
import { Badge, Button, Popover, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { FIRST_LABEL_LAYER } from "../../../features/map/Lines.tsx";
import { useIsPast, useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useMay } from "../../../session/session.ts";
import { Glyph } from "../../../ui/badges.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { NewSurgeDialog } from "../surge/SurgeForm.tsx";

const COLOURS: Record<WarningLevel, string> = { red: "#c0262d", orange: "#b45309", yellow: "#f2c200", low: "#5b6572" };

const ROWS_AT_ONCE = 20;

/** The warnings in force, the worst first. */
function useWarnings(): Warning[] {
  const nowMs = useNow(10);
  const rank = ({ level }: Warning) => warningLevel.options.indexOf(level);
  return [...useWorld().warning.values()]
    .filter(({ endsAt }) => !endsAt || Date.parse(endsAt) > nowMs)
    .sort((a, b) => rank(a) - rank(b) || b.id - a.id);
}

export function WarningLayer() {
  const all = useWorld().warning;
  const ids = useWarnings()
    .map(({ id }) => id)
    .join();
  const data = useMemo(() => {
    const features = ids.split(",").flatMap((id) => {
      const { geometry, level = "low" } = all.get(Number(id)) ?? {};
      return geometry ? { type: "Feature" as const, geometry, properties: { colour: COLOURS[level] } } : [];
    });
    return { type: "FeatureCollection" as const, features };
  }, [all, ids]);
  return (
    <Source id="warnings" type="geojson" data={data}>
      <Layer
        id="warnings"
        type="line"
        beforeId={FIRST_LABEL_LAYER}
        paint={{ "line-color": ["get", "colour"], "line-width": 2.5, "line-dasharray": [1, 1.5] }}
      />
    </Source>
  );
}

/** A button on the map that lists the public warnings of other authorities. */
export function Warnings() {
  const { t } = useTranslation();
  const warnings = useWarnings();
  const [isOpen, setOpen] = useState(false);
  const [wanted, setWanted] = useState(ROWS_AT_ONCE);
  const [forSurge, setForSurge] = useState<Pick<Surge, "name" | "geometry">>();
  const [worst] = warnings;
  function startSurge(start: Pick<Surge, "name" | "geometry">): void {
    setOpen(false);
    setForSurge(start);
  }
  return (
    <>
      {worst && (
        <Popover
          opened={isOpen}
          onChange={setOpen}
          position="bottom-start"
          width="24rem"
          shadow="md"
          trapFocus
          returnFocus
        >
          <Popover.Target>
            <Button
              size="xs"
              color={COLOURS[worst.level]}
              autoContrast
              leftSection={<IconAlertTriangle size="1rem" />}
              onClick={() => setOpen(!isOpen)}
            >
              {t("warnings.count", { count: warnings.length })}
            </Button>
          </Popover.Target>
          <Popover.Dropdown mah="60dvh" style={{ overflowY: "auto" }}>
            <Stack gap="md">
              {warnings.slice(0, wanted).map((warning) => (
                <WarningDetails key={warning.id} warning={warning} onSurge={startSurge} />
              ))}
              {warnings.length > wanted && (
                <Button variant="subtle" size="compact-sm" onClick={() => setWanted(wanted + ROWS_AT_ONCE)}>
                  {t("queue.more", { count: warnings.length - wanted })}
                </Button>
              )}
            </Stack>
          </Popover.Dropdown>
        </Popover>
      )}
      {forSurge && <NewSurgeDialog start={forSurge} onClose={() => setForSurge(undefined)} />}
    </>
  );
}

function WarningDetails({
  warning,
  onSurge,
}: {
  warning: Warning;
  onSurge(start: Pick<Surge, "name" | "geometry">): void;
}) {
  const { t, i18n } = useTranslation();
  const { compactTime } = useTimeFormat();
  const isPast = useIsPast();
  const mayDispatch = useMay("dispatch") && !isPast;
  const { level, areaName, geometry, onsetAt, endsAt, senderName, sender } = warning;
  const { headline, description, instruction } = warning.translations[i18n.language.replace(/-.*/, "")] ?? warning;
  return (
    <Stack component="article" gap={4} align="start">
      <Text fw={650} className="typed">
        <Badge
          component="span"
          color={COLOURS[level]}
          autoContrast
          radius="sm"
          mr={6}
          style={{ verticalAlign: "text-bottom" }}
        >
          {t(`warnings.levels.${level}`)}
        </Badge>
        {headline}
      </Text>
      <Text size="xs" c="dimmed" className="typed">
        {joinDetails(
          areaName,
          onsetAt && t("warnings.from", { time: compactTime(onsetAt) }),
          endsAt && t("warnings.until", { time: compactTime(endsAt) }),
          senderName ?? sender,
        )}
      </Text>
      {[description, instruction].map(
        (text) =>
          text && (
            <Text key={text} size="sm" className="typed">
              {text}
            </Text>
          ),
      )}
      {mayDispatch && (
        <Button
          size="compact-sm"
          variant="default"
          leftSection={<Glyph name="surge" />}
          onClick={() => onSurge({ name: headline, geometry })}
        >
          {t("surge.declare")}
        </Button>
      )}
    </Stack>
  );
}
