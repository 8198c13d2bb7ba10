import { type LonLat, type NearPlace, type Plan, pointAt, type Shape } from "@gripboard/contract";
import { Button, Group } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { BaseMap } from "../../../features/map/BaseMap.tsx";
import { Camera } from "../../../features/map/Camera.tsx";
import { LayerMenu } from "../../../features/map/LayerMenu.tsx";
import css from "../../../features/map/map.module.css";
import { Reshape, Sketch, type SketchMode } from "../../../features/map/Sketch.tsx";
import { FloorSwitch } from "../../../features/plans/FloorSwitch.tsx";
import { focusOn, ITEM_LAYERS, PlanLayer } from "../../../features/plans/PlanLayer.tsx";
import { usePlanText } from "../../../features/plans/usePlanText.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { LoadingOrError } from "../../../ui/Loaded.tsx";
import { ItemCard } from "./ItemCard.tsx";
import { StockForm } from "./StockForm.tsx";
import { showNewFloor, stopTool, type Tool, useEditor, withoutId } from "./state.ts";

function modeOf(tool: Tool): SketchMode | "reshape" {
  if (tool.make === "symbol") return tool.isLine ? "linestring" : "point";
  if (tool.make === "reshaped") return tool.item.geometry.type === "Point" ? "point" : "reshape";
  return tool.make === "substance" || tool.make === "location" ? "point" : "polygon";
}

/** The plan editor's map. A symbol tool stays active after use, so that several symbols can be placed in a row. */
export function PlanMap({ plan, water, editable }: { plan: Plan; water: NearPlace[] | undefined; editable: boolean }) {
  const { t } = useTranslation();
  const maps = useRead("listMaps", {});
  const { floorName } = usePlanText();
  const { floor, tool, shape, selectedId } = useEditor();
  const [sketches, setSketches] = useState(0);
  const [failed, setFailed] = useState<{ tool: Tool | undefined; geometry: Shape }>();
  const add = useCommand("addPlanItem");
  const replace = useCommand("replacePlanItem", { isEdit: true });
  const edit = useCommand("editPlan");
  const params = { id: plan.id };
  const mode = tool && modeOf(tool);
  const selected = plan.items.find(({ id }) => id === selectedId);

  function finish(geometry: Shape): void {
    setFailed(undefined);
    setSketches(sketches + 1);
    const keepOnError = { onError: () => setFailed({ tool, geometry }) };
    const stopOnSuccess = { ...keepOnError, onSuccess: stopTool };
    const location = geometry.type === "Point" ? geometry : plan.location;
    if (tool?.make === "symbol")
      add.send({ params, body: { kind: "symbol", type: tool.type, floor, geometry } }, keepOnError);
    if (tool?.make === "substance") useEditor.setState({ shape: geometry });
    if (tool?.make === "building" || tool?.make === "terrain")
      add.send({ params, body: { kind: tool.make, geometry } }, stopOnSuccess);
    if (tool?.make === "floor")
      add.send(
        { params, body: { kind: "floor", floor: tool.floor, label: tool.label || null, geometry } },
        { ...keepOnError, onSuccess: () => showNewFloor(tool.floor).then(stopTool) },
      );
    if (tool?.make === "location") edit.send({ params, body: { location } }, stopOnSuccess);
    if (tool?.make !== "reshaped") return;
    // A colleague may have edited the item's other fields while it was being moved.
    const item = withoutId(plan.items.find(({ id }) => id === tool.item.id) ?? tool.item);
    const body = item.kind === "substance" ? { ...item, geometry: location } : { ...item, geometry };
    replace.send({ params: { id: tool.item.id }, body }, stopOnSuccess);
  }

  function onClick(at: LonLat, picked: Record<string, unknown> | undefined): void {
    if (mode === "point") finish(pointAt(at));
    else if (!tool) useEditor.setState({ selectedId: Number(picked?.itemId) || undefined });
  }

  const unsent = mode === "reshape" ? shape : failed?.tool === tool && failed?.geometry;
  return (
    <div className={css.map}>
      {maps.data ? (
        <BaseMap
          maps={maps.data}
          pickable={tool ? undefined : ITEM_LAYERS}
          picksPoints={Boolean(tool) && mode !== "reshape"}
          onClick={onClick}
        >
          <PlanLayer plan={plan} floor={floor} water={water} selectedId={selectedId} />
          <Camera
            focus={focusOn(plan, floor)}
            marginPx={floor === null ? 64 : 130}
            closestZoom={floor === null ? 18 : 19}
          />
          {(mode === "linestring" || mode === "polygon") && (
            <Sketch key={`${tool?.title} ${sketches}`} mode={mode} onDrawn={finish} />
          )}
          {mode === "reshape" && tool?.make === "reshaped" && (
            <Reshape shape={tool.item.geometry} onChange={(changed) => useEditor.setState({ shape: changed })} />
          )}
        </BaseMap>
      ) : (
        <LoadingOrError query={maps} />
      )}
      <div className={css.tools}>
        <LayerMenu />
        {tool && mode ? (
          <div className={css.card} role="status">
            <b>
              {tool.make === "symbol" || tool.make === "substance" ? `${tool.title} · ${floorName(floor)}` : tool.title}
            </b>
            {t(`drawings.hints.${mode}`)}
            <Group gap="xs">
              {unsent && (
                <Button size="compact-sm" onClick={() => finish(unsent)}>
                  {t(mode === "reshape" ? "common.save" : "common.retry")}
                </Button>
              )}
              <Button size="compact-sm" variant="default" onClick={stopTool}>
                {t(mode === "point" && ["symbol", "substance"].includes(tool.make) ? "plans.done" : "common.cancel")}
              </Button>
            </Group>
          </div>
        ) : (
          selected && <ItemCard key={selected.id} plan={plan} item={selected} editable={editable} />
        )}
      </div>
      <FloorSwitch plan={plan} floor={floor} onChange={(chosen) => useEditor.setState({ floor: chosen })} />
      {tool?.make === "substance" && shape?.type === "Point" && (
        <Dialog title={tool.title} size="lg" onClose={() => useEditor.setState({ shape: undefined })}>
          <StockForm
            plan={plan}
            at={{ geometry: shape, floor }}
            onClose={() => useEditor.setState({ shape: undefined })}
          />
        </Dialog>
      )}
    </div>
  );
}
