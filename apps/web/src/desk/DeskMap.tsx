import type { LonLat } from "@gripboard/contract";
import { Button, Paper, Stack, Text } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useLive, useWorld } from "../live/store.ts";
import { BaseMap } from "../map/BaseMap.tsx";
import { Camera, type Focus } from "../map/Camera.tsx";
import { RouteLayer } from "../map/RouteLayer.tsx";
import { SCENE_LAYER, SceneLayer } from "../map/SceneLayer.tsx";
import { TEAM_LAYER, TeamLayer } from "../map/TeamLayer.tsx";
import { useLookups } from "../server/lookups.ts";
import { useRead } from "../server/useRead.ts";
import { useMay } from "../session/session.ts";
import { Pending } from "../ui/Loaded.tsx";
import css from "./desk.module.css";
import { callScene, scenesOf } from "./scenes.ts";
import { useApproaches } from "./useApproaches.ts";
import { usePointPicker } from "./usePointPicker.ts";
import { useSelection } from "./useSelection.ts";
import { WhatIsHere } from "./WhatIsHere.tsx";

const PICKABLE = [SCENE_LAYER, TEAM_LAYER];

export function DeskMap() {
  const maps = useRead("listMaps", {});
  const world = useWorld();
  const words = useLookups();
  const { selected, select, service } = useSelection();
  const { incident, call, team } = selected;
  const picker = usePointPicker((state) => state.picker);
  const [asked, ask] = useState<LonLat | null>(null);

  const teamsIncident = world.assignment.get(world.team.get(team ?? 0)?.assignmentId ?? 0)?.incidentId;
  const approaches = useApproaches(incident ?? teamsIncident).filter(({ teamId }) => !team || teamId === team);
  const typed = picker?.location;
  const scenes = useMemo(
    () => [...scenesOf(world, words, { incident, call }, service), ...(typed ? [callScene(typed)] : [])],
    [world, words, incident, call, service, typed],
  );

  function focus(): Focus | undefined {
    const spot =
      typed ??
      scenes.find((scene) => scene.selected)?.location ??
      useLive.getState().positions.get(team ?? 0)?.location;
    if (!spot) return undefined;
    const subject = [incident, call, team, team ? "" : spot.coordinates].join();
    const parts = approaches.map(({ teamId }) => teamId);
    return {
      subject,
      parts,
      points: [spot.coordinates, ...approaches.flatMap(({ geometry }) => geometry.coordinates)],
    };
  }

  function onClick(at: LonLat, picked: Record<string, unknown> | undefined): void {
    ask(picker || picked ? null : at);
    if (picker) picker.pick(at);
    else if (picked)
      select({ incident: Number(picked.incidentId), call: Number(picked.callId), team: Number(picked.teamId) });
  }

  return (
    <div className={css.map}>
      {maps.data ? (
        <BaseMap maps={maps.data} pickable={PICKABLE} picksPoints={Boolean(picker)} onClick={onClick}>
          <RouteLayer approaches={approaches} />
          <TeamLayer selectedId={team} />
          <SceneLayer scenes={scenes} />
          <Camera focus={focus()} />
          {asked && <WhatIsHere at={asked} onClose={() => ask(null)} />}
        </BaseMap>
      ) : (
        <div className={css.mapNotice}>
          <Pending query={maps} />
        </div>
      )}
      {maps.data?.items.length === 0 && <NoMap />}
    </div>
  );
}

function NoMap() {
  const { t } = useTranslation();
  const mayImport = useMay("administer");
  return (
    <Paper className={css.mapNotice} withBorder p="md" w="22rem">
      <Stack gap="xs" align="start">
        <Text fw={650}>{t("map.none")}</Text>
        <Text size="sm">{t("map.noneHint")}</Text>
        {mayImport && (
          <Button component={Link} href="/admin/maps">
            {t("admin.importMap")}
          </Button>
        )}
      </Stack>
    </Paper>
  );
}
