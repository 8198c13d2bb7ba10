import { isOutline, type Shape } from "@gripboard/contract";
import { Group, Paper } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { BaseMap } from "../../../features/map/BaseMap.tsx";
import { Camera } from "../../../features/map/Camera.tsx";
import { CLOSURE_LAYERS } from "../../../features/map/ClosureLayer.tsx";
import { DRAWING_LAYERS } from "../../../features/map/DrawingLayer.tsx";
import { LayerMenu } from "../../../features/map/LayerMenu.tsx";
import css from "../../../features/map/map.module.css";
import { Reshape, Sketch } from "../../../features/map/Sketch.tsx";
import { SECTOR_NUMBERS } from "../../../features/map/TemplateLayer.tsx";
import { PhotoDialog } from "../../../features/photos/PhotoView.tsx";
import { extentOf } from "../../../features/situation/extent.ts";
import { IncidentLayers } from "../../../features/situation/IncidentLayers.tsx";
import { PHOTO_LAYER } from "../../../features/situation/PhotoLayer.tsx";
import { Wind } from "../../../features/situation/Wind.tsx";
import { useRead } from "../../../server/useRead.ts";
import { useSession } from "../../../session/session.ts";
import { LoadingOrError } from "../../../ui/Loaded.tsx";
import { ScopeSwitch } from "../controls/pickers.tsx";
import { useSectorMarking } from "../hazmat/useSectorMarking.ts";
import { useTools } from "../state/tools.ts";
import { useView } from "../state/useView.ts";
import { DrawingCard } from "./DrawingCard.tsx";
import { FileOutcome, useFileDrop } from "./FileDrop.tsx";
import { Palette } from "./Palette.tsx";
import { ToolCard } from "./ToolCard.tsx";

const PICKABLE = [...DRAWING_LAYERS, ...CLOSURE_LAYERS, SECTOR_NUMBERS, PHOTO_LAYER];

const finish = (shape: Shape) => useTools.setState({ shape, isFinished: true });
const reshape = (shape: Shape) => useTools.setState({ shape });

export function CommandMap() {
  const { t } = useTranslation();
  const maps = useRead("listMaps", {});
  const { incident, mayDispatch, mayCoordinate } = useIncidentContext();
  const isPartner = useSession().user.role === "partner";
  const { view, updateView } = useView();
  const { tool, shape, isFinished, focus } = useTools();
  const drop = useFileDrop();
  const unsent = isFinished && shape && isOutline(shape) ? shape : undefined;
  const earlier = unsent ?? incident.areaHistory.find(({ id }) => id === view.version)?.geometry;
  const { toggle } = useSectorMarking();
  const [photoId, setPhotoId] = useState<number>();
  const photo = incident.photos.find(({ id }) => id === photoId);
  const forAdviser = view.tab === "hazmat";

  function pick(picked: Record<string, unknown> | undefined): void {
    if (picked?.sector && mayCoordinate) toggle(Number(picked.sector));
    else if (picked?.photoId) setPhotoId(Number(picked.photoId));
    else updateView({ drawing: Number(picked?.drawingId) || undefined });
  }

  return (
    <div className={css.map} {...drop.target}>
      {maps.data ? (
        <BaseMap
          maps={maps.data}
          pickable={tool ? undefined : PICKABLE}
          picksPoints={Boolean(tool?.mode)}
          onClick={(_, picked) => tool || pick(picked)}
        >
          <IncidentLayers
            all={view.all}
            drawingId={view.drawing}
            earlier={earlier}
            complaint={view.complaint}
            forAdviser={forAdviser}
          />
          <Camera focus={focus ?? extentOf(incident)} marginPx={56} closestZoom={16} />
          {tool?.mode && !isFinished && <Sketch key={tool.title} mode={tool.mode} onDrawn={finish} />}
          {tool?.from && <Reshape shape={tool.from} onChange={reshape} />}
        </BaseMap>
      ) : (
        <LoadingOrError query={maps} />
      )}
      <div className={css.tools}>
        <Group gap={6}>
          {(mayDispatch || isPartner) && <Palette onFile={drop.send} />}
          <LayerMenu />
          {!isPartner && (
            <Paper withBorder px="xs" py={6}>
              <ScopeSwitch />
            </Paper>
          )}
        </Group>
        {tool ? <ToolCard key={tool.title} tool={tool} /> : view.drawing && <DrawingCard id={view.drawing} />}
        <FileOutcome drop={drop} />
      </div>
      {photo && <PhotoDialog photo={photo} onClose={() => setPhotoId(undefined)} />}
      <Wind className={css.wind} />
      {drop.isOver && <div className={css.dropping}>{t("drawings.dropHere")}</div>}
    </div>
  );
}
