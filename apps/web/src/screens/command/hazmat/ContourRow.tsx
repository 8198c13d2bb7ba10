import {
  BLOCKED_ROAD,
  type Contour,
  instantAt,
  type Outline,
  type Plume,
  type Point,
  verticesOf,
} from "@gripboard/contract";
import { MIN_WIND_M_PER_S, travelSeconds } from "@gripboard/hazmat";
import { MINUTE_MS } from "@gripboard/temporal";
import { Button, Group, Menu, Stack, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { levelName, thresholdOf } from "../../../features/hazmat/readings.ts";
import { AreaSummary } from "../../../features/incidents/AreaSummary.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useNow } from "../../../live/useNow.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { ReadingBadge } from "../../../ui/badges.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { formatDistance, joinDetails } from "../../../ui/format.ts";
import { showNotice } from "../../../ui/show-notice.ts";
import { READING_STYLES } from "../../../ui/symbols.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { AlertForm } from "../public/AlertForm.tsx";
import { showOnMap, startTool } from "../state/tools.ts";

type Props = { plume: Plume; contour: Contour };

/** One contour of a plume, with what lies inside it and the commands that use it. */
export function ContourRow({ plume, contour }: Props) {
  const { t, i18n } = useTranslation();
  const { mayCoordinate } = useIncidentContext();
  const { compactTime } = useTimeFormat();
  const nowMs = useNow(10);
  const { level, ppm, reachM, geometry } = contour;
  const name = levelName(level, t);

  function arrivalAt({ coordinates }: Point) {
    if (!plume.release || plume.release.windMPerS < MIN_WIND_M_PER_S) return undefined;
    const atMs = Date.parse(plume.releasedAt) + travelSeconds(plume.release, coordinates) * 1000;
    return {
      rank: atMs,
      text: t(atMs > nowMs ? "hazmat.contour.arrives" : "hazmat.contour.arrived", { time: compactTime(atMs) }),
    };
  }

  return (
    <Stack gap={2} role="group" aria-label={name} pb={4}>
      <Group gap="xs" wrap="nowrap" fz="sm">
        <ReadingBadge appearance={READING_STYLES[thresholdOf(level)]} label={name} />
        <Text size="sm" fw={600} flex={1}>
          {joinDetails(
            name,
            ppm && `${ppm.toLocaleString(i18n.language)} ppm`,
            reachM
              ? t("hazmat.contour.reach", { distance: formatDistance(reachM, i18n.language) })
              : t("hazmat.bases.hand").toLowerCase(),
          )}
        </Text>
        <Button
          size="compact-sm"
          variant="subtle"
          aria-label={`${t("signal.show")}: ${name}`}
          onClick={() => showOnMap(geometry)}
        >
          {t("signal.show")}
        </Button>
        {mayCoordinate && <ContourMenu plume={plume} contour={contour} />}
      </Group>
      <Stack pl="1.9rem">
        <AreaSummary geometry={geometry} noteOn={arrivalAt} unbolded />
      </Stack>
    </Stack>
  );
}

/** Simplifies a modelled contour, because it has too many corners to adjust by dragging. */
function simplified({ geometry, reachM }: Contour): Outline {
  if (reachM === null) return geometry;
  const corners = verticesOf(geometry)
    .slice(0, -2)
    .filter((_, index) => index % 6 === 0);
  return { type: "Polygon", coordinates: [[...corners, ...corners.slice(0, 1)]] };
}

function ContourMenu({ plume: { label, predictedFor }, contour }: Props) {
  const { t } = useTranslation();
  const { params } = useIncidentContext();
  const nowMs = useNow(10);
  const [warning, setWarning] = useState(false);
  const threaten = useCommand("drawArea", { onDone: () => showNotice(t("hazmat.contour.threatened"), "done") });
  const close = useCommand("createDrawing", {
    onDone: ({ onRoad }) =>
      onRoad ? showNotice(t("hazmat.contour.closed"), "done") : showNotice(t("closure.missed"), "danger"),
  });
  const { level, geometry } = contour;
  const title = `${label}, ${levelName(level, t).toLowerCase()}`;
  const expectedTo = predictedFor > instantAt(nowMs + MINUTE_MS) ? predictedFor : null;
  return (
    <>
      <Menu position="bottom-end" hideDetached={false}>
        <Menu.Target>
          <Button
            size="compact-sm"
            variant="default"
            aria-label={`${t("hazmat.contour.use")}: ${levelName(level, t)}`}
            rightSection={<IconChevronDown size="0.875rem" />}
            loading={threaten.busy || close.busy}
          >
            {t("hazmat.contour.use")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => setWarning(true)}>{t("hazmat.contour.warn")}</Menu.Item>
          <Menu.Item onClick={() => threaten.send({ params, body: { kind: "threatened", geometry, expectedTo } })}>
            {t("hazmat.contour.threaten")}
          </Menu.Item>
          <Menu.Item
            onClick={() =>
              close.send({ body: { type: BLOCKED_ROAD, geometry, label: title.slice(0, 100), incidentId: params.id } })
            }
          >
            {t("hazmat.contour.close")}
          </Menu.Item>
          <Menu.Item
            onClick={() => startTool({ make: "adjusted-contour", label, level, title, from: simplified(contour) })}
          >
            {t("hazmat.contour.adjust")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {warning && (
        <Dialog title={t("alerts.new")} size="lg" onClose={() => setWarning(false)}>
          <AlertForm area={{ key: "given", title, geometry }} onClose={() => setWarning(false)} />
        </Dialog>
      )}
    </>
  );
}
