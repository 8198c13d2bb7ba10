import type { Id, LonLat, Shape } from "@gripboard/contract";
import { isRunning } from "@gripboard/contract";
import { Button, Group, Paper, Stack, Text } from "@mantine/core";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { StaleFeeds } from "../../features/incidents/StaleFeeds.tsx";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { CLOSURE_LAYERS } from "../../features/map/ClosureLayer.tsx";
import { LayerMenu } from "../../features/map/LayerMenu.tsx";
import { SCENE_LAYER } from "../../features/map/SceneLayer.tsx";
import type { SketchMode } from "../../features/map/Sketch.tsx";
import { TEAM_LAYER } from "../../features/map/TeamLayer.tsx";
import { usePointPicker } from "../../features/map/usePointPicker.ts";
import { SURGE_LAYERS } from "../../features/queue/SurgeLayer.tsx";
import { useIsPast, useLive } from "../../live/store.ts";
import { useRead } from "../../server/useRead.ts";
import { useMay, useSession } from "../../session/session.ts";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { lazyComponent } from "../../ui/lazy-component.tsx";
import { Attention } from "./attention/Attention.tsx";
import { Exposures } from "./attention/Exposures.tsx";
import { ClosureDialog, ClosureMenu, SketchHint } from "./closures/ClosureTool.tsx";
import { CoverageButton, CoverageCard } from "./coverage/CoverageCard.tsx";
import { DeskLayers } from "./DeskLayers.tsx";
import css from "./desk.module.css";
import { stopDrawingArea, useAreaDrawing } from "./state/area-drawing.ts";
import { useSelection } from "./state/useSelection.ts";
import { toggleTick } from "./surge/ticked.ts";
import { ArrivalOffers } from "./teams/ArrivalOffer.tsx";

const Sketch = lazyComponent("Sketch", () => import("../../features/map/Sketch.tsx"), { showSpinner: false });
const CoverageLayer = lazyComponent("CoverageLayer", () => import("./coverage/CoverageLayer.tsx"), {
  showSpinner: false,
});

const Warnings = lazyComponent("Warnings", () => import("./warnings/Warnings.tsx"), { showSpinner: false });
const WarningLayer = lazyComponent("WarningLayer", () => import("./warnings/Warnings.tsx"), { showSpinner: false });

/** The click that closes a shape reaches the map after the drawing has ended. */
const CLOSING_CLICK_MS = 500;

const PICKABLE = [SCENE_LAYER, TEAM_LAYER, ...SURGE_LAYERS, ...CLOSURE_LAYERS];

/** A road closure that is being drawn: first the drawing mode, and then the finished shape. */
export type Sketching = SketchMode | Shape | null;

/** A closure belongs to the selected incident if that is open. A crew can only block a road for its own incident. */
function useClosureOwner(): { mayBlock: boolean; incidentId: Id | undefined } {
  const { user } = useSession();
  const mayReport = useMay("report");
  const selectedId = useSelection().selected.incident;
  const incidentId = useLive(({ present }) => {
    if (user.role !== "field") return present.incident.get(selectedId ?? 0)?.id;
    const team = [...present.team.values()].find(({ memberIds }) => memberIds.includes(user.id));
    const link = [...present.link.values()].find((each) => team && each.teamId === team.id && isRunning(each));
    return (present.assignment.get(team?.assignmentId ?? 0) ?? link)?.incidentId;
  });
  return { mayBlock: mayReport && (user.role !== "field" || incidentId !== undefined), incidentId };
}

export function DeskMap({ sketch, setSketch }: { sketch: Sketching; setSketch(sketch: Sketching): void }) {
  const { t } = useTranslation();
  const maps = useRead("listMaps", {});
  const { selected, select, view } = useSelection();
  const picker = usePointPicker((state) => state.picker);
  const isPast = useIsPast();
  const { mayBlock, incidentId } = useClosureOwner();
  const hasWarnings = useLive(({ world }) => world.warning.size > 0);
  const onAreaDrawn = useAreaDrawing((state) => state.onDrawn);
  const sketching = onAreaDrawn ? "polygon" : typeof sketch === "string" ? sketch : undefined;
  function stopSketching(): void {
    setSketch(null);
    stopDrawingArea();
  }
  const drawnAtMs = useRef(0);
  function onDrawn(shape: Shape): void {
    drawnAtMs.current = Date.now();
    stopDrawingArea();
    if (!onAreaDrawn) setSketch(shape);
    else if (shape.type === "Polygon") onAreaDrawn(shape);
  }

  function onClick(at: LonLat, picked: Record<string, unknown> | undefined): void {
    if (sketch || sketching || picked?.cluster || Date.now() - drawnAtMs.current < CLOSING_CLICK_MS) return;
    if (selected.surge && picked?.isJob) {
      toggleTick(Number(picked.incidentId));
      return;
    }
    // A click on a marker must not replace an address that was already chosen.
    if (picker && !(picked && picker.location)) picker.pick(at);
    if (picker) return;
    const { callId, teamId, drawingId } = picked ?? {};
    const thing = {
      incident: Number(picked?.incidentId),
      call: Number(callId),
      team: Number(teamId),
      drawing: Number(drawingId),
    };
    const point = at.map((degrees) => degrees.toFixed(6)).join();
    select(picked ? thing : { ...selected, point }, { replace: !picked });
  }

  return (
    <div className={css.map}>
      {maps.data ? (
        <BaseMap maps={maps.data} pickable={PICKABLE} picksPoints={Boolean(picker || sketching)} onClick={onClick}>
          {!isPast && view.coverage && <CoverageLayer maps={maps.data.items} />}
          {hasWarnings && <WarningLayer />}
          <DeskLayers />
          {sketching && <Sketch mode={sketching} onDrawn={onDrawn} />}
        </BaseMap>
      ) : (
        <div className={css.mapNotice}>
          <LoadingOrError query={maps} />
        </div>
      )}
      <div className={css.mapTools}>
        <Group gap={6}>
          {!isPast && <CoverageButton />}
          {mayBlock && <ClosureMenu onChoose={setSketch} />}
          <LayerMenu />
          <Attention />
          <Exposures />
          {hasWarnings && <Warnings />}
        </Group>
        <StaleFeeds kinds={["warnings", "closures"]} />
        {sketching ? (
          <SketchHint
            hint={t(onAreaDrawn ? "surge.drawHint" : `closure.hints.${sketching}`)}
            onCancel={stopSketching}
          />
        ) : (
          !isPast && <CoverageCard />
        )}
      </div>
      {!sketching && <ArrivalOffers />}
      {sketch && typeof sketch === "object" && (
        <ClosureDialog geometry={sketch} incidentId={incidentId} onClose={stopSketching} />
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
