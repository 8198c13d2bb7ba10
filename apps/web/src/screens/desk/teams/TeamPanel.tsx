import type { Id, Team } from "@gripboard/contract";
import { assumedPositionOf } from "@gripboard/contract";
import { Anchor, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { TeamMessages } from "../../../features/messages/TeamMessages.tsx";
import { describeShortage, useDutyNow } from "../../../features/teams/readiness.ts";
import { TrackingButtons } from "../../../features/teams/TrackingButtons.tsx";
import { useLive, useWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookBeyond } from "../../../live/watch.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { StatusBadge } from "../../../ui/badges.tsx";
import { Facts } from "../../../ui/Facts.tsx";
import { addressOrCoordinates, formatCoordinates } from "../../../ui/format.ts";
import { Empty, Loaded } from "../../../ui/Loaded.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { Elapsed, Time, useTimeFormat } from "../../../ui/time.tsx";
import { Standby } from "../coverage/Standby.tsx";
import { Panel } from "../panel/Panel.tsx";
import { TeamRound } from "../rounds/TeamRound.tsx";
import { useApproaches } from "../state/useApproaches.ts";
import { useSelection } from "../state/useSelection.ts";
import { Arrival } from "./Arrival.tsx";
import { Members } from "./Members.tsx";
import { PositionAge } from "./PositionAge.tsx";
import { StatusButtons } from "./StatusControls.tsx";

const KM_PER_H = 3.6;

export function TeamPanel({ id }: { id: Id }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { label } = lookups;
  const nowMs = useDutyNow();
  const team = useWorld().team.get(id);
  if (!team) {
    return (
      <Panel title={t("fields.team")}>
        <Empty>{t("team.unknown")}</Empty>
      </Panel>
    );
  }
  const shortage = describeShortage(team, nowMs, lookups, t);
  return (
    <Panel
      title={team.callSign}
      subtitle={
        <Text size="sm" c="dimmed">
          {label("team-types", team.type)}
        </Text>
      }
    >
      <Group gap="xs">
        <StatusBadge status={team.status} decorative />
        <Text fw={650} flex={1}>
          {t(`status.${team.status}`)}
        </Text>
        <Elapsed since={team.statusAt} />
      </Group>
      {shortage && <Notice isWarning>{t("duty.notProposed", { shortage })}</Notice>}
      <TeamRound teamId={id} />
      <TeamFacts team={team} />
      <StatusButtons team={team} />
      <TeamMessages teamId={id} />
      <h3 className="caption">{t("track.positions")}</h3>
      <Group gap="xs" mt={-4}>
        <TrackingButtons team={team} variant="default" />
      </Group>
    </Panel>
  );
}

function TeamFacts({ team }: { team: Team }) {
  const { t } = useTranslation();
  const { label, titleOf } = useLookups();
  const { select } = useSelection();
  const world = useWorld();
  useLookBeyond(useLive(({ local, frame }) => !frame && !local.team.has(team.id)));
  const crew = useRead("getCrew", { params: { id: team.id } });
  const position = useLive(({ positions }) => positions.get(team.id));
  const assumed = assumedPositionOf(team, position, useNow(10));
  const { time } = useTimeFormat();
  const approach = useApproaches().find(({ teamId }) => teamId === team.id);
  const incident = world.incident.get(world.assignment.get(team.assignmentId ?? 0)?.incidentId ?? 0);

  const job = incident && (
    <Anchor component="button" ta="left" size="sm" onClick={() => select({ incident: incident.id })}>
      #{incident.id} {titleOf(incident)}, {addressOrCoordinates(incident)}
    </Anchor>
  );
  const lastFix = position && (
    <>
      <Time at={position.observedAt} /> <PositionAge teamId={team.id} ofFix />
      {Boolean(position.speedMPerS) &&
        ` · ${t("team.speed", { speed: Math.round((position.speedMPerS ?? 0) * KM_PER_H) })}`}
    </>
  );
  return (
    <Loaded query={crew}>
      {({ department, station, vehicle, members }) => (
        <Facts
          facts={[
            [t("fields.incident"), job],
            [t("team.arrival"), approach && <Arrival key="arrival" approach={approach} />],
            [
              t("team.assumedPosition"),
              assumed && `${t(`status.${assumed.status}`)}, ${t("common.since", { time: time(assumed.observedAt) })}`,
            ],
            [
              t("team.position"),
              position ? formatCoordinates(position.location.coordinates) : !assumed && t("team.noPosition"),
            ],
            [t("team.lastFix"), lastFix],
            [t("fields.department"), department],
            [t("fields.station"), station],
            [t("coverage.standby"), team.standbyStationId && <Standby key="standby" team={team} />],
            [t("fields.vehicle"), vehicle && `${vehicle.code} · ${label("vehicle-types", vehicle.type)}`],
            [t("fields.memberCount"), team.memberCount],
            [t("fields.members"), members.length > 0 && <Members key="members" members={members} />],
          ]}
        />
      )}
    </Loaded>
  );
}
